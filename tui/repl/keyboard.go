package repl

import (
	"context"
	"io"
	"os"

	uv "github.com/charmbracelet/ultraviolet"

	"github.com/illu-ide/illu/tui/internal/terminal"
)

// A keyboard delivers the keys and pastes of a raw terminal.
type keyboard struct {
	events     chan uv.Event // closed when the terminal is gone
	ahead      []uv.Event    // typed while an entry ran
	resumes    chan resumeEvent
	interrupts <-chan os.Signal
	close      func()
}

// A resumeEvent says that the process has the terminal back after a stop.
type resumeEvent struct{}

func openKeyboard(in *os.File, interrupts <-chan os.Signal) (*keyboard, error) {
	reader, err := uv.NewCancelReader(terminal.NewInput(in, func(uv.Event) {})) // no key is that long
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(context.Background())
	k := &keyboard{events: make(chan uv.Event, 256), resumes: make(chan resumeEvent, 1), interrupts: interrupts}
	go func() {
		defer close(k.events)
		_ = uv.NewTerminalReader(reader, os.Getenv("TERM")).StreamEvents(ctx, k.events) // any end is the end of input
	}()
	k.close = func() {
		cancel()
		if reader.Cancel() {
			for range k.events { // drained, so that the reader can end
			}
			reader.Close()
		}
	}
	return k, nil
}

func normalize(event uv.Event) uv.Event {
	if key, ok := event.(uv.KeyPressEvent); ok {
		return uv.KeyPressEvent(terminal.Normalize(uv.Key(key)))
	}
	return event
}

func controlC() uv.KeyPressEvent { return uv.KeyPressEvent{Code: 'c', Mod: uv.ModCtrl} }

// idle reports whether next would have to wait.
func (k *keyboard) idle() bool { return len(k.ahead) == 0 && len(k.events) == 0 }

func (k *keyboard) next(ctx context.Context) (uv.Event, error) {
	if len(k.ahead) > 0 {
		event := k.ahead[0]
		k.ahead = k.ahead[1:]
		return event, nil
	}
	select {
	case event, open := <-k.events:
		if !open {
			return nil, io.EOF
		}
		return normalize(event), nil
	case event := <-k.resumes:
		return event, nil
	case <-k.interrupts:
		return controlC(), nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// watch keeps what is typed for later. Ctrl-C drops it, as in a shell.
func (k *keyboard) watch(interrupt func()) (stop func()) {
	return during(func(stopped <-chan struct{}) {
		for {
			select {
			case <-stopped:
				return
			case <-k.interrupts:
			case event, open := <-k.events:
				event = normalize(event)
				if key, _ := event.(uv.KeyPressEvent); open && key.Keystroke() != controlC().Keystroke() {
					k.ahead = append(k.ahead, event)
					continue
				}
			}
			k.ahead = nil
			interrupt()
			return
		}
	})
}
