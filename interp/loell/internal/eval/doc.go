// Package eval runs Loell programs on a [walk.Machine].
//
// The syntax tree is compiled to nodes, which give a value in a scope, and
// links, which apply a suffix to the value on their left. A failure is a value
// like any other, so nothing here returns a Go error.
//
// Scopes are objects that a program can hold and change, so names cannot be
// resolved beforehand. These things make up for it, and none can be seen from Loell:
//
//   - Numbers are not boxed, and their arithmetic skips the method lookup until
//     the program replaces one of those methods.
//   - A call's scope is used again unless something has kept it.
//   - A block written after then or else becomes an object only if somebody
//     reads the variable closure.
//
// All recursion at run time passes through a frame and a step, even that among
// built-in methods, so the machine can bound it and pause it.
//
// While the debugger evaluates an expression, each write to an older object goes
// into a journal, from which it is undone.
package eval
