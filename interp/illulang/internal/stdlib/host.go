package stdlib

import (
	"errors"
	"io/fs"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// An OutputError is a failure to write the program's output. It ends the run
// quietly.
type OutputError struct{ Err error }

func (e *OutputError) Error() string { return "cannot write the output: " + e.Err.Error() }

func (e *OutputError) Unwrap() error { return e.Err }

// do makes a call from the run's own folder, environment and deadline.
func (rt *Runtime) do(call interp.Call) interp.Answer {
	call.Dir, call.Env, call.Due = rt.dir, rt.env, rt.Due
	return rt.Host.Do(call)
}

// demand makes a call whose failure is an error.
func (rt *Runtime) demand(builtin string, call interp.Call) (interp.Answer, error) {
	answer := rt.do(call)
	if answer.Err != nil {
		return interp.Answer{}, hostError(builtin, call, answer.Err)
	}
	return answer, rt.Budget.Allow(int64(len(answer.Text)), 1)
}

// attempt makes a call that may fail, but not be refused or cut short.
func (rt *Runtime) attempt(builtin string, call interp.Call) (answer interp.Answer, ok bool, err error) {
	answer = rt.do(call)
	if cutsShort(answer.Err) || refused(answer.Err) {
		err = hostError(builtin, call, answer.Err)
	}
	return answer, answer.Err == nil, err
}

// cutsShort reports whether an error is meant for the machine and not for the program.
func cutsShort(err error) bool {
	return errors.Is(err, interp.ErrPaused) || errors.Is(err, interp.ErrDeadline) ||
		errors.Is(err, interp.ErrInterrupted) || errors.Is(err, interp.ErrTimeout)
}

func refused(err error) bool {
	var refusal *interp.RefusedError
	return errors.As(err, &refusal)
}

func hostError(builtin string, call interp.Call, err error) error {
	switch {
	case cutsShort(err):
		return err
	case refused(err):
		return value.Errorf(value.ErrRuntime, "%s: %v", builtin, err)
	case call.Effect == interp.EffectReadFile || call.Effect == interp.EffectListDir:
		return value.Errorf(value.ErrRuntime, "%s: cannot read %s: %s", builtin, value.String(call.Path).Format(200), cause(err))
	}
	return value.Errorf(value.ErrRuntime, "%s: %s failed: %s", builtin, call.Effect, cause(err))
}

// cause words a failure alike on every system, and without the host's own form
// of the path.
func cause(err error) string {
	var pathErr *fs.PathError
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return "it does not exist"
	case errors.Is(err, fs.ErrPermission):
		return "permission denied"
	case errors.As(err, &pathErr):
		return pathErr.Err.Error()
	}
	return err.Error()
}
