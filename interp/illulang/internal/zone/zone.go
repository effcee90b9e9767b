// Package zone reads the values of the environment variable TZ: the rules that
// POSIX specifies, and the names of the zone database.
package zone

import (
	"strings"
	"time"
	_ "time/tzdata" // for systems that have no zone database, such as Windows
)

// Named returns the zone of the database that tz names, with or without a leading
// colon: "Europe/Oslo", or its path in a folder called zoneinfo. An empty name is UTC.
func Named(tz string) (zone *time.Location, found bool) {
	name := strings.TrimPrefix(tz, ":")
	if _, inFolder, isPath := strings.Cut(name, "/zoneinfo/"); isPath {
		name = inFolder
	}
	zone, err := time.LoadLocation(name)
	return zone, err == nil
}
