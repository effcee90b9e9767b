package dap

import (
	"errors"
	"fmt"

	protocol "github.com/google/go-dap"

	"github.com/illu-ide/illu/interp"
)

// dataID names an expression in one call, by the call's depth and first step. It
// holds for as long as that call lasts, unlike a frame's reference.
const dataID = "%d %d %q"

func (s *server) dataBreakpointInfo(a protocol.DataBreakpointInfoArguments) (body, error) {
	var err error
	target := place{expr: a.Name}
	if a.VariablesReference != 0 {
		target, err = s.placeIn(a.VariablesReference, a.Name)
	} else if err = s.selectScope(a.FrameId, a.Name); err == nil {
		target.frame = s.session.State().Frame
		_, err = s.session.Eval(a.Name)
	}
	if errors.Is(err, errStale) {
		return nil, err
	} else if err != nil {
		return protocol.DataBreakpointInfoResponseBody{Description: err.Error()}, nil
	}
	frame := s.session.Frames(target.frame, 1)[0]
	if main := s.session.Frames(s.session.State().Depth-1, 1)[0]; target.global && main.Pos.File == frame.Pos.File {
		frame = main // which is there after a restart too
	}
	return protocol.DataBreakpointInfoResponseBody{
		DataId: fmt.Sprintf(dataID, frame.ID.Depth, frame.ID.Entered, target.expr), Description: target.expr,
		AccessTypes: []protocol.DataBreakpointAccessType{"write"},
	}, nil
}

func (s *server) setDataBreakpoints(a protocol.SetDataBreakpointsArguments) (body, error) {
	var wishes []wish
	for _, b := range a.Breakpoints {
		wishes = append(wishes, wish{name: b.DataId, cond: b.Condition, hit: b.HitCondition})
	}
	return s.replace(group{kind: dataKind}, wishes), nil
}

// selectData selects the frame of a data id, and returns its expression.
func (s *server) selectData(id string) (expr string, err error) {
	var call interp.FrameID
	if _, err := fmt.Sscanf(id, dataID, &call.Depth, &call.Entered, &expr); err != nil || expr == "" {
		return "", fmt.Errorf("%q is not an id from dataBreakpointInfo", id)
	}
	frame := s.session.State().Depth - call.Depth
	if found := s.session.Frames(frame, 1); len(found) == 0 || found[0].ID != call {
		return "", fmt.Errorf("the call that %s belongs to is not in progress", expr)
	}
	return expr, s.session.SelectFrame(frame)
}
