package stdlib

import "github.com/illu-ide/illu/interp/illulang/internal/value"

// AchieveTask is the internal builtin that the compiler turns into a dispatch.
// Its argument is a tuple of the site that scheduled it, the intent's name and
// the intent's arguments.
const AchieveTask = "_achieve_task"

// A task is its work while pending, undefined once started, and an array of
// its result once finished.

// awaitOne is routine code that leaves the result of task id in result.
const awaitOne = `
	var work = _task_start(id)
	if is_function(work) {
		_task_finish(id, work())
	} else if not is_none(work) {
		_task_finish(id, ` + AchieveTask + `(work))
	}
	var result = _task_result(id)
`

func taskBuiltins() []Builtin {
	return inGroup("Tasks", []Builtin{
		{
			Name: "async", Min: 1, Max: 1, Call: scheduleCall,
			Signature: "async(work) -> int",
			Doc:       "Schedules a function that takes no arguments, and gives the task's id. Nothing runs until the task is awaited.",
			Example:   "var task = async(fn() => 6 * 7)\ndisplay(await(task))",
			Output:    "42",
		},
		{
			Name: "achieve_async", Min: 1, Max: Variadic, Call: scheduleDispatch,
			Signature: "achieve_async(intent, ...args) -> int",
			Doc: "Schedules a dispatch with the arguments as they are now, and gives the task's id. " +
				"The handlers are those registered when the task is awaited.",
			Example: "intent brew(tea) { return \"a pot of \" + tea }\nvar order = achieve_async(\"brew\", \"mint\")\ndisplay(await(order))",
			Output:  "a pot of mint",
		},
		{
			Name: "await", Min: 1, Max: 1, Prepare: checkTaskIDs("await"),
			Routine:   "fn(id) {" + awaitOne + "return result\n}",
			Signature: "await(task) -> value",
			Doc:       "Runs a task unless it has run already, and gives its result.",
			Example:   "var task = async(fn() => display(\"working\"))\nawait(task)\nawait(task)",
			Output:    "working",
		},
		{
			Name: "await_all", Max: Variadic, Prepare: prepareAwaitAll,
			Routine:   "fn(ids) {\nfor id in ids {" + awaitOne + "yield result\n}\n}",
			Signature: "await_all(...tasks) -> array",
			Doc:       "Awaits each task in turn, and gives their results. It also takes one array of tasks.",
			Example:   "display(await_all(async(fn() => \"first\"), async(fn() => \"second\")))",
			Output:    `["first", "second"]`,
		},
		{Name: "_task_start", Internal: true, Min: 1, Max: 1, Quick: true, Call: startTask},
		{Name: "_task_finish", Internal: true, Min: 2, Max: 2, Quick: true, Call: finishTask},
		{Name: "_task_result", Internal: true, Min: 1, Max: 1, Quick: true, Call: taskResult},
	})
}

func scheduleCall(rt *Runtime, args []value.Value) (value.Value, error) {
	if !args[0].IsFunction() {
		return value.Value{}, value.Errorf(value.ErrType, "async needs a function, not %s", args[0].Kind()).
			WithHint("write async(fn() => work())")
	}
	return rt.schedule(args[0]), nil
}

func scheduleDispatch(rt *Runtime, args []value.Value) (value.Value, error) {
	if !args[0].IsString() {
		return value.Value{}, value.Errorf(value.ErrType, "achieve_async needs an intent's name as a string, not %s", args[0].Kind())
	}
	site := value.Int(int64(rt.Machine.Site()))
	return rt.schedule(value.NewTuple(append([]value.Value{site}, args...))), nil
}

func (rt *Runtime) schedule(work value.Value) value.Value {
	tasks := rt.Tables[tableTasks].EditArray()
	tasks.Push(work)
	return value.Int(int64(tasks.Len()))
}

func checkTaskIDs(name string) func(ids []value.Value) ([]value.Value, error) {
	return func(ids []value.Value) ([]value.Value, error) {
		for _, id := range ids {
			if _, whole := id.Whole(); !whole {
				return nil, value.Errorf(value.ErrType, "%s needs a task's id, not %s", name, id.Kind()).
					WithHint("async and achieve_async give one")
			}
		}
		return ids, nil
	}
}

func prepareAwaitAll(ids []value.Value) ([]value.Value, error) {
	if len(ids) == 1 && ids[0].IsArray() {
		ids = ids[0].Array().Items()
	}
	_, err := checkTaskIDs("await_all")(ids)
	return []value.Value{value.Collect(value.KindArray, ids)}, err
}

// taskIndex takes an id that checkTaskIDs has passed.
func taskIndex(id value.Value) int64 {
	n, _ := id.Whole()
	return n - 1
}

// startTask gives the work of a pending task, or none for a finished one.
func startTask(rt *Runtime, args []value.Value) (value.Value, error) {
	tasks, i := rt.Tables[tableTasks].Array().Items(), taskIndex(args[0])
	if i < 0 || i >= int64(len(tasks)) {
		return value.Value{}, value.Errorf(value.ErrRuntime, "there is no task %d", i+1)
	}
	work := tasks[i]
	switch {
	case work.IsArray():
		return value.None(), nil
	case !work.Defined():
		return value.Value{}, value.Errorf(value.ErrRuntime, "task %d has started and has no result", i+1).
			WithHint("a task runs once: this one failed, timed out or awaits itself")
	}
	rt.Tables[tableTasks].EditArray().Set(int(i), value.Value{})
	return work, nil
}

func finishTask(rt *Runtime, args []value.Value) (value.Value, error) {
	rt.Tables[tableTasks].EditArray().Set(int(taskIndex(args[0])), value.NewArray([]value.Value{args[1]}))
	return value.None(), nil
}

func taskResult(rt *Runtime, args []value.Value) (value.Value, error) {
	return rt.Tables[tableTasks].Array().Items()[taskIndex(args[0])].Array().Items()[0], nil
}
