package interp

// A Builder is a [Program] that has a stored form, which its language's Compile
// takes in place of the sources.
type Builder interface {
	// Build returns the whole content of the file to store.
	Build() ([]byte, error)
}
