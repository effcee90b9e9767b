package compile

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/steps"
)

func (u *Unit) goalID(name string) int32 {
	id, ok := u.GoalIDs[name]
	if !ok {
		id = add(&u.Goals, name)
		u.GoalIDs[name] = id
	}
	return id
}

func (f *function) handler(s *syntax.Handler) {
	if f.outermost().snippet != nil {
		f.errorAt(s.Span, "a handler cannot be declared here", "")
		return
	}
	src := f.proto.Source
	h := &bytecode.Handler{
		Candidate: interp.Candidate{Goal: s.Name.Name, Pos: src.Pos(s.Start), EndLine: src.LineOf(s.End - 1), Fallback: s.Fallback},
		GoalID:    f.goalID(s.Name.Name),
	}
	h.Index = add(&f.Handlers, h)
	for i, param := range s.Func.Params {
		if t := f.annotation(param.Type); t != nil {
			if h.Types == nil {
				h.Types = make([]*value.Type, len(s.Func.Params))
			}
			h.Types[i] = t
		}
	}

	first := f.reserve(3)
	h.Body = f.handlerBody(s, h)
	f.instantiate(h.Body, first)
	if s.Score != nil {
		h.Score = f.scoreFunction(s, h)
		f.instantiate(h.Score, first+2)
	}
	if s.Priority != nil {
		f.into(s.Priority, first+1)
		f.at = s.Priority.Bounds()
	} else {
		f.emit(bytecode.Const, first+1, f.constant(value.Int(0)), 0)
	}
	f.emit(bytecode.Register, first, h.Index, 0)
}

// handlerPart starts a function that has a handler's parameters.
func (f *function) handlerPart(s *syntax.Handler, h *bytecode.Handler) *function {
	part := f.nested(s.Name.Name, s.Span)
	part.proto.Handler = h
	part.openBlock()
	part.bindParams(s.Func.Params)
	return part
}

func (f *function) fillDefaults(params []*syntax.Param) {
	for i, param := range params {
		f.fillDefault(param, int32(i))
	}
}

func (f *function) handlerBody(s *syntax.Handler, h *bytecode.Handler) *bytecode.Proto {
	body := f.handlerPart(s, h)
	body.returnOp = bytecode.Finish
	body.step(steps.Statement, s.Span)
	fits := int32(len(s.Func.Params))
	if h.Types != nil {
		fits = -1
	}
	body.emit(bytecode.Turn, 0, h.Index, fits)
	body.fillDefaults(s.Func.Params)
	if s.When != nil {
		h.Guard = body.guard(s.When)
		h.Opening = body.opening(s.When, h)
	}
	body.body(s.Func)
	body.closeBlock()
	body.finish()
	return body.proto
}

func (f *function) scoreFunction(s *syntax.Handler, h *bytecode.Handler) *bytecode.Proto {
	score := f.handlerPart(s, h)
	score.fillDefaults(s.Func.Params)
	result := score.operand(s.Score)
	score.at = s.Score.Bounds()
	score.emit(bytecode.Scored, result, 0, 0)
	score.closeBlock()
	score.finish()
	return score.proto
}

func (f *function) achieve(e *syntax.Achieve, dst int32) {
	f.reaching(ReachesVariables)
	site := bytecode.AchieveSite{Goal: -1, Args: int32(len(e.Args)), Within: e.Within != nil}
	base := f.reserve(1)
	if name, ok := e.Goal.(*syntax.StringLit); ok {
		site.Goal = f.goalID(name.Value)
	} else {
		f.into(e.Goal, base)
	}
	f.temps(e.Args...)
	if site.Within {
		f.temp(e.Within)
	}
	f.at = e.Span
	f.emit(bytecode.Achieve, dst, base, add(&f.Achieves, site))
}
