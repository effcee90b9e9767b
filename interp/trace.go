package interp

// An Observer hears how a machine resolves goals. Its methods are called while
// the machine runs, and ask for a stop by returning true. Being told costs a
// few nanoseconds; only [Live.Describe] formats anything.
type Observer interface {
	// Began announces a resolution.
	Began(r Live)

	// Ranked comes once for each resolution: just before the step of its first
	// turn, where a stop then comes; as its first attempt starts, if that takes
	// no step; or, if nobody has a turn, at any time before Ended.
	Ranked(r Live) (stop bool)

	// Judged gives one attempt's verdict; candidate indexes
	// [Program.Candidates]. Every attempt is judged before Ended, the
	// unreached ones too.
	Judged(r Live, candidate int, verdict Verdict, reason Reason) (stop bool)

	// Ended gives the outcome. Resolutions end in the reverse order of their
	// beginning, and all have ended by the time of StopExit.
	Ended(r Live, outcome Outcome) (stop bool)
}

// A Live is a resolution that the machine still holds. One given to an observer
// is valid only during that call.
type Live interface {
	ID() int64     // counts from 1 in order of beginning
	Parent() int64 // the enclosing resolution, 0 for none
	Goal() string
	Start() int64 // the step in which it began

	// Describe returns the resolution as it stands. Printed values are cut
	// as by [Value.Format].
	Describe(limit int) *Resolution
}

// A Resolution is one goal and the attempts to meet it. It is plain data.
type Resolution struct {
	ID, Parent int64
	Goal       string
	Args       []string // printed forms
	Pos        Pos      // where it was asked for
	Start, End int64    // the steps in which it began and ended; End is 0 until then
	Outcome    Outcome
	Result     string    // printed form; "" while running and after an error
	Hint       string    // likely cause of a poor outcome: a near name, a handler declared only later
	Attempts   []Attempt // every candidate, in the order tried
}

// An Attempt is one candidate's part in a resolution.
type Attempt struct {
	Candidate int // into [Program.Candidates]
	Pos       Pos
	Fallback  bool
	Ranked    bool // the language orders candidates by Priority + Score
	Priority  float64
	Score     float64
	Rank      string // how its place came about: "priority 1 + score 4 = 5, tied with line 2, which is registered first"
	Step      int64  // the step of its turn, 0 if it has had none
	Verdict   Verdict
	Reason    Reason
	Detail    string     // why, in one line and the user's terms
	Evidence  []Evidence // the parts of its guard, each before its own parts
}

// Evidence is one sub-expression of a guard and the value that it really had.
type Evidence struct {
	Depth    int // 0 for the whole guard
	Text     string
	Value    string // printed form; "" if it was not evaluated
	Decisive bool   // this part made the guard fail
}

// A Candidate is a place in the source that can be tried for a goal.
type Candidate struct {
	Goal     string
	Pos      Pos // its header
	EndLine  int // its last line
	Fallback bool

	// Text is its code, if that is only a part of its lines; else "".
	Text string

	// Incidental is set if it is only a place that a resolution may pass, so
	// that never having been tried says nothing about it.
	Incidental bool
}

// An Outcome is how a resolution ended.
type Outcome uint8

// The outcomes.
const (
	OutcomeRunning Outcome = iota // not ended yet
	OutcomeHandled
	OutcomeFallback
	OutcomeHalted
	OutcomeUnhandled
	OutcomeTimedOut
	OutcomeFailed
	OutcomeAccepted // a delivery was taken
	OutcomeRejected // it did not fit
	OutcomeDropped  // it was held back
	OutcomeStored   // a failure was kept for later
)

var outcomeWords = [...]string{
	"running", "handled", "fallback", "halted", "unhandled", "timed_out", "failed", "accepted", "rejected", "dropped",
	"stored",
}

// String returns the outcome's word in the trace format.
func (o Outcome) String() string { return outcomeWords[o] }

// Outcomes lists the ways in which a resolution can end.
func Outcomes() []Outcome { return between[Outcome](OutcomeHandled, len(outcomeWords)) }

// A Verdict is how an attempt ended.
type Verdict uint8

// The verdicts.
const (
	VerdictWaiting Verdict = iota // its turn has not come yet
	VerdictRunning                // its turn has not ended yet
	VerdictSkipped
	VerdictDeclined
	VerdictContinued
	VerdictHalted
	VerdictHandled
	VerdictTimedOut
	VerdictFailed
	VerdictUnreached
	VerdictStored   // it kept a failure for later
	VerdictAccepted // as the outcomes of these names
	VerdictRejected
	VerdictDropped
)

var verdictWords = [...]string{
	"waiting", "running", "skipped", "declined", "continued", "halted", "handled", "timed_out", "failed", "unreached",
	"stored", "accepted", "rejected", "dropped",
}

// String returns the verdict's word in the trace format.
func (v Verdict) String() string { return verdictWords[v] }

// Verdicts lists the ways in which an attempt can end.
func Verdicts() []Verdict { return between[Verdict](VerdictSkipped, len(verdictWords)) }

// Wins reports whether an attempt with this verdict has met its goal.
func (v Verdict) Wins() bool { return v == VerdictHandled || v == VerdictAccepted }

// A Reason is why an attempt was skipped.
type Reason uint8

// The reasons.
const (
	ReasonNone Reason = iota
	ReasonArity
	ReasonType
	ReasonGuard
)

var reasonWords = [...]string{"", "arity", "type", "guard"}

// String returns the reason's word in the trace format.
func (r Reason) String() string { return reasonWords[r] }

// Reasons lists the reasons for a skip.
func Reasons() []Reason { return between[Reason](ReasonArity, len(reasonWords)) }

func between[T ~uint8](first T, end int) []T {
	var all []T
	for v := first; int(v) < end; v++ {
		all = append(all, v)
	}
	return all
}
