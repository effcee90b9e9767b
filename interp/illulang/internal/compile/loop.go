package compile

import (
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/steps"
)

// A loop collects the jumps that leave a pass. Every loop tests once before its
// first pass and again below its body, so that a pass takes a single jump.
type loop struct {
	breaks, continues []int32
}

func (f *function) breakLoop() {
	if n := len(f.loops); n > 0 {
		f.loops[n-1].breaks = append(f.loops[n-1].breaks, f.emit(bytecode.Jump, 0, 0, 0))
	}
}

func (f *function) continueLoop() {
	if n := len(f.loops); n > 0 {
		f.loops[n-1].continues = append(f.loops[n-1].continues, f.emit(bytecode.Jump, 0, 0, 0))
	} else {
		f.emit(bytecode.Pass, 0, 0, 0)
	}
}

// passes compiles a loop's body, and then the test that returns the jumps to
// another pass.
func (f *function) passes(header syntax.Span, body *syntax.Block, skip []int32, test func() []int32) {
	defer f.within.Enter(steps.Loop, header.Start, header.End)()
	f.endStep()
	l, top := &loop{breaks: skip}, f.here()
	f.loops = append(f.loops, l)
	f.block(body)
	f.loops = f.loops[:len(f.loops)-1]
	f.land(l.continues...)
	f.step(steps.LoopTest, header)
	f.aim(top, test()...)
	f.endStep()
	f.land(l.breaks...)
}

func (f *function) whileLoop(s *syntax.While) {
	defer f.preload(s)()
	if !containsFunction(s.Cond) {
		f.passes(s.Span, s.Body, f.branch(s.Cond, false), func() []int32 { return f.branch(s.Cond, true) })
		return
	}
	// Compiling functions twice at each level of nesting would be exponential.
	enter := f.emit(bytecode.Jump, 0, 0, 0)
	f.passes(s.Span, s.Body, nil, func() []int32 {
		f.endStep()
		f.land(enter)
		return f.branch(s.Cond, true)
	})
}

func containsFunction(e syntax.Expr) bool {
	found := false
	syntax.Inspect(e, func(n syntax.Node) bool {
		_, isFunction := n.(*syntax.Func)
		found = found || isFunction
		return !found
	})
	return found
}

func (f *function) forLoop(s *syntax.For) {
	defer f.preload(s)()
	f.openBlock()
	state := f.reserve(3)
	next, count := f.startLoop(s, state), int32(len(s.Names))
	f.reserve(len(s.Names))
	skip := f.emitWith(bytecode.WhenDone, next, state, count, 0)
	f.assigning(s.Names...)
	for i, name := range s.Names {
		f.bindLocal(name.Name, &variable{kind: local, index: state + 3 + int32(i)})
	}
	f.passes(s.Span, s.Body, []int32{skip}, func() []int32 {
		f.assigning(s.Names...)
		f.at = s.Over.Bounds()
		return []int32{f.emit(next, state, count, 0)}
	})
	f.closeBlock()
}

// startLoop fills a for loop's state, and returns the operation that advances it.
func (f *function) startLoop(s *syntax.For, state int32) bytecode.Op {
	if bounds, flags := f.rangeBounds(s.Over); bounds != nil && len(s.Names) == 1 {
		for i, bound := range bounds {
			if bound != nil {
				f.into(bound, state+int32(i))
			} else { // from 0, by 1
				f.emit(bytecode.Const, state+int32(i), f.constant(value.Int(int64(i/2))), 0)
			}
		}
		f.at = s.Over.Bounds()
		f.emitWith(flags, bytecode.RangeStart, state, 0, 0)
		return bytecode.RangeNext
	}
	var flags uint8
	if s.Body != nil && !mayChange(f, s.Over, s.Body) {
		flags = bytecode.Peek
	}
	f.expression(s.Over, state, flags)
	f.at = s.Over.Bounds()
	f.emit(bytecode.EachStart, state, 0, 0)
	return bytecode.EachNext
}

// rangeBounds returns from, to and step if e is a range that need not be built.
func (f *function) rangeBounds(e syntax.Expr) ([]syntax.Expr, uint8) {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Range:
		return []syntax.Expr{e.From, e.To, e.Step}, 0
	case *syntax.Call:
		if _, b := f.directBuiltin(e); b != nil && b.Name == "range" {
			bounds := make([]syntax.Expr, 3)
			copy(bounds, e.Args)
			if len(e.Args) == 1 {
				bounds[0], bounds[1] = nil, bounds[0]
			}
			return bounds, bytecode.Counting
		}
	}
	return nil, 0
}

const mostPreloaded = 24

// preload puts the constant operands within an outermost loop in registers
// before it starts, and returns the function that forgets them.
func (f *function) preload(loop syntax.Stmt) (forget func()) {
	if f.preloaded != nil {
		return func() {}
	}
	f.preloaded = map[value.Value]int32{}
	keep := func(e syntax.Expr) {
		if v, ok := f.literal(e); ok && len(f.preloaded) < mostPreloaded {
			f.preloaded[v] = f.load(v)
		}
	}
	keepRight := func(op syntax.Op, e syntax.Expr) {
		if _, _, immediate := f.immediateForm(op, e); !immediate {
			keep(e)
		}
	}
	syntax.Inspect(loop, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Func:
			return false
		case *syntax.Binary:
			keep(n.X)
			keepRight(n.Op, n.Y)
		case *syntax.Index:
			if _, isField := n.Key.(*syntax.StringLit); !isField {
				keep(n.Key)
			}
		case *syntax.Call:
			if _, b := builtinNamedBy(n); b != nil && b.Name == "push" && len(n.Args) == 2 {
				keep(n.Args[1])
			}
		case *syntax.Assign:
			if _, whole := n.Target.(*syntax.Ident); !whole || n.Op != syntax.OpNone {
				keepRight(n.Op, n.Value)
			}
		}
		return true
	})
	return func() { f.preloaded = nil }
}
