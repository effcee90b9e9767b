package record

import (
	"fmt"
	"hash/crc32"
	"strings"
	"time"
	"unsafe"

	"github.com/illu-ide/illu/interp"
)

// keptText is how much of a call's text is kept. What a program writes to its files
// can be far more than the history has room for, so of the rest there is a checksum.
const keptText = 256

// An exchange is one call to the host, and its answer.
type exchange struct {
	request *request // shared with the previous call of that effect, if they are the same
	answer  interp.Answer
}

// A request is what a call asked for. Its environment and its deadline are left out,
// since they follow from earlier answers.
type request struct {
	effect          interp.Effect
	restSum         uint32 // of the text beyond keptText
	wait            time.Duration
	dir, path, text string
}

func requestOf(call interp.Call) request {
	kept := min(len(call.Text), keptText)
	rest := call.Text[kept:]
	return request{
		effect: call.Effect, wait: call.Wait, dir: call.Dir, path: call.Path, text: call.Text[:kept],
		restSum: crc32.ChecksumIEEE(unsafe.Slice(unsafe.StringData(rest), len(rest))),
	}
}

func (r request) String() string {
	if subject := strings.TrimSpace(r.path + " " + r.text); subject != "" {
		return fmt.Sprintf("%s (%s)", r.effect, interp.Visible(interp.Clip(subject, 60)))
	}
	return r.effect.String()
}

func (e exchange) size() int64 {
	size := int(unsafe.Sizeof(e)) + len(e.answer.Text)
	for _, item := range e.answer.List {
		size += int(unsafe.Sizeof(item)) + len(item)
	}
	if r := e.request; r.path != "" || r.text != "" || r.wait != 0 {
		size += int(unsafe.Sizeof(*r)) + len(r.path) + len(r.text)
	}
	return int64(size)
}

// AddCall appends a call and its answer.
func (l *Log) AddCall(call interp.Call, answer interp.Answer) {
	if l.recent == nil {
		l.recent = map[interp.Effect]*request{}
	}
	kept := l.recent[call.Effect]
	if asked := requestOf(call); kept == nil || *kept != asked {
		asked.text = strings.Clone(asked.text) // or it would keep the whole text alive
		kept = new(asked)
		l.recent[call.Effect] = kept
	}
	e := exchange{kept, answer}
	l.calls.push(e)
	l.callBytes += e.size()
	l.written += e.size()
}

// HasCall reports whether the run has made the call with that number.
func (l *Log) HasCall(number int) bool { return number < l.calls.end }

// Answer returns the answer to the call with that number. It fails if the run made
// another call there, for then the answer would mislead the replay.
func (l *Log) Answer(number int, call interp.Call) (interp.Answer, error) {
	logged := l.calls.at(number)
	if asked := requestOf(call); asked != *logged.request {
		return interp.Answer{}, fmt.Errorf("it is %s, where the run was %s", asked, logged.request)
	}
	return logged.answer, nil
}
