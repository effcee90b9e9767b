package main

import (
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

func newRun() *cobra.Command {
	var flags scriptFlags
	cmd := &cobra.Command{
		Use:   "run [flags] FILE [ARGS]",
		Short: "Run a program",
		Long:  "Run a program. A FILE of - reads it from the standard input.",
		Args:  needsFile,
		RunE: func(_ *cobra.Command, args []string) error {
			program, err := flags.compile(args[0])
			if err != nil {
				return err
			}
			host := flags.newHost(args[0], os.Stdout)
			return finish(flags.run(program, args[1:], host, nil), host)
		},
	}
	flags.addTo(cmd)
	return cmd
}

func (f *scriptFlags) newHost(path string, stdout io.Writer) *oshost.Host {
	config := f.host(path)
	config.Stdout, config.Stderr, config.Input = stdout, os.Stderr, oshost.NewInput(os.Stdin)
	return oshost.New(config)
}

// run runs a program to its exit, or until the observer, if any, asks for a stop.
func (f *scriptFlags) run(program interp.Program, args []string, host *oshost.Host, observer interp.Observer) interp.Stop {
	onTermination(host.Interrupt, os.Interrupt)
	options := f.host("").Options(args)
	options.Uninspected = true
	machine := program.Start(host, options)
	defer machine.Close()
	machine.Observe(observer)
	for {
		if stop := machine.Run(interp.Until{}); stop.Kind != interp.StopError {
			return stop
		}
	}
}

// finish flushes the hosts' output, and reports how a run ended.
func finish(stop interp.Stop, hosts ...*oshost.Host) error {
	for _, host := range hosts {
		if err := host.Close(); err != nil && stop.Error == nil {
			return outputFailure(err)
		} else if err != nil {
			_ = outputFailure(err) // the run's own error decides the status
		}
	}
	if stop.Error != nil {
		fmt.Fprintln(os.Stderr, stop.Error.Report())
	}
	return exitStatus(stop.Status)
}
