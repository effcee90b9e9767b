package stdlib

import "github.com/illu-ide/illu/interp/illulang/internal/value"

func intentBuiltins() []Builtin {
	return inGroup("Intents", []Builtin{
		{
			Name: "intents", Call: intents, Pure: true, Fresh: true,
			Signature: "intents() -> array",
			Doc:       "Lists the intents that have a handler, in the order in which each got its first.",
			Example:   "intent pour() { return true }\nintent brew() { return true }\ndisplay(intents())",
			Output:    `["pour", "brew"]`,
		},
		{
			Name: "handlers", Min: 1, Max: 1, Call: handlers, Pure: true, Fresh: true,
			Signature: "handlers(intent) -> array",
			Doc:       "Describes each handler of an intent in a dict, in the order of registration. Its `otherwise` is left out.",
			Example:   "intent brew(tea) priority 3 when tea != \"\" { return tea }\ndisplay(handlers(\"brew\")[0])",
			Output:    `{"name": "brew", "priority": 3, "params": ["tea"], "has_when": true, "has_score": false, "line": 1}`,
		},
	})
}

func intents(rt *Runtime, _ []value.Value) (value.Value, error) {
	return stringArray(rt.Machine.Intents()), nil
}

func handlers(rt *Runtime, args []value.Value) (value.Value, error) {
	name := args[0]
	if !name.IsString() {
		return value.Value{}, wrongArgument("handlers", 0, "an intent's name as a string", name)
	}
	fields := stringArray([]string{"name", "priority", "params", "has_when", "has_score", "line"})
	keys := value.NewKeys(fields.Array().Items())
	var described []value.Value
	for _, h := range rt.Machine.Handlers(name.Str()) {
		described = append(described, keys.Fill([]value.Value{
			name, h.Priority, stringArray(h.Params), value.Bool(h.HasWhen), value.Bool(h.HasScore), count(h.Line),
		}))
	}
	return value.NewArray(described), nil
}
