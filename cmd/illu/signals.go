package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// grace is how long a run has to wind down after a signal. It can be stuck in
// a write that nobody reads.
const grace = time.Second

// onTermination calls stop, on another goroutine, when the process is told to
// end by the usual signals or the given ones. A second signal ends it at once.
func onTermination(stop func(), also ...os.Signal) {
	// Being heard, SIGPIPE no longer kills the process, and the write fails instead.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)

	signals := make(chan os.Signal, 1)
	for _, s := range append(also, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT) {
		if !signal.Ignored(s) || s == os.Interrupt { // nohup must keep working
			signal.Notify(signals, s)
		}
	}
	go func() {
		<-signals
		stop()
		select {
		case <-signals:
		case <-time.After(grace):
		}
		os.Exit(int(statusInterrupted))
	}()
}

// interactive prepares for a command that takes Ctrl-C as a key. The other signals
// to terminate cancel the context, as does stop.
func interactive(ctx context.Context) (_ context.Context, interrupts <-chan os.Signal, stop func()) {
	ctx, stop = context.WithCancel(ctx)
	onTermination(stop)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	return ctx, signals, stop
}
