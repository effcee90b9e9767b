package query

// cachedAttempts bounds each generation of the row cache, at some megabytes.
const cachedAttempts = 8192

// A rowCache holds some resolutions that have ended. When its young generation
// is full, the old one is dropped.
type rowCache struct {
	young, old map[int64]Row
	weight     int

	// The rows of this screen and the last stay whatever they weigh, or a
	// screen of heavy ones would be replayed at each refresh.
	pinned, wasPinned map[int64]Row
}

func (rc *rowCache) put(row Row) {
	rc.weight += 1 + len(row.Attempts)
	if rc.young == nil || rc.weight > cachedAttempts {
		rc.young, rc.old, rc.weight = map[int64]Row{}, rc.young, 0
	}
	rc.young[row.ID] = row
}

func (rc *rowCache) get(id int64) (Row, bool) {
	if row, ok := rc.young[id]; ok {
		return row, true
	}
	for _, rows := range []map[int64]Row{rc.old, rc.pinned, rc.wasPinned} {
		if row, ok := rows[id]; ok {
			rc.put(row)
			return row, true
		}
	}
	return Row{}, false
}

// unpinOldest makes room for the rows of a new screen.
func (rc *rowCache) unpinOldest() { rc.pinned, rc.wasPinned = map[int64]Row{}, rc.pinned }
