package debugger

import "github.com/illu-ide/illu/interp"

// A State says where a session stands and why. It is plain data.
type State struct {
	Reason Reason
	Step   int64      // the latest step reached, from 1; 0 if the program has none
	Pos    interp.Pos // of the innermost frame
	Depth  int        // the number of frames
	Frame  int        // the selected frame; every move selects 0, the innermost

	Hits   []Hit              // the breakpoints that caused the stop
	Error  *interp.Diagnostic // with ReasonError, and with ReasonExit if an error ended the run
	Caught bool               // with ReasonError: the program is going to catch it
	Status int                // with ReasonExit
	Prompt string             // with ReasonInput

	// Returns lists the calls that a Step, Next or Out has left, the innermost
	// first. Of many it has the first few and the last.
	Returns []Return

	// Resolution is the one that "why" is about: the innermost in progress,
	// or else the latest to end. It is 0 if there has been none.
	Resolution int64

	// AtStart is set when there is nothing earlier to go back to.
	AtStart bool
	History History

	Progress Progress // of a replay that is under way
}

// History is the part of a run that a session can go to without running
// anything anew.
type History struct {
	First, Last int64 // steps
	Truncated   bool  // the steps before First were dropped to stay within Budget
	Complete    bool  // Last is the run's last step
	Bytes       int64 // estimated size
	Budget      int64
}

// A Hit is a breakpoint's part in a stop.
type Hit struct {
	Breakpoint Breakpoint
	Problem    string // its condition failed with this error
	Old, New   string // a watchpoint's printed values; Old is "" if it had none
}

// A Return is a call that has ended, and its printed result.
type Return struct{ Name, Value string }

// A Reason is why a session stands where it does.
type Reason uint8

// The reasons.
const (
	ReasonEntry      Reason = iota // before the first step
	ReasonStep                     // a move reached its goal
	ReasonBreakpoint               // a line or function breakpoint
	ReasonIntent                   // an intent breakpoint
	ReasonWatch                    // a watchpoint
	ReasonError                    // an error, where it was raised
	ReasonPause                    // the move's context was cancelled
	ReasonInput                    // the script waits for [Session.Answer]
	ReasonExit                     // the run has ended
	ReasonRunning                  // a forward move is under way
)

var reasonWords = [...]string{
	"entry", "step", "breakpoint", "intent", "watch", "error", "pause", "input", "exit", "running",
}

// String returns the reason's word, as the console prints it.
func (r Reason) String() string { return reasonWords[r] }

// Progress is how far a long replay has come. The zero value means that none
// is under way.
type Progress struct {
	Doing       string // such as "searching backwards"
	Done, Total int64  // steps

	// Aside is set if the replay only completes a snapshot. The session stands
	// still meanwhile, and a [Driver] lets any job go first.
	Aside bool
}
