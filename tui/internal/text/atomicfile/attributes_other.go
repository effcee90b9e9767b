//go:build unix && !linux && !darwin

package atomicfile

// copyAttributes has no portable form on these systems.
func copyAttributes(_, _ string) error { return nil }
