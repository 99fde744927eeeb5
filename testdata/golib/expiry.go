package shelf

// A Duration is a length of time in milliseconds.
type Duration int64

// Common durations.
const (
	Second Duration = 1000
	Minute          = 60 * Second
)

// A Clock tells the time.
type Clock interface {
	// Now returns the time since the clock started.
	Now() Duration
}

// A ManualClock is a fake clock for tests, which moves only when told to.
type ManualClock struct{ now Duration }

// Now returns the sum of all advances.
func (m *ManualClock) Now() Duration { return m.now }

// Advance moves the clock forward.
func (m *ManualClock) Advance(d Duration) { m.now += d }

// Sweep removes the entries that have expired, and returns their number.
func (c *Cache) Sweep() int {
	before := c.Len()
	c.Each(func(entry Entry) {
		if c.stale(entry) {
			c.drop(entry.Key, Expired)
		}
	})
	return before - c.Len()
}

func (c *Cache) stale(entry Entry) bool {
	return entry.Expires != 0 && entry.Expires <= c.options.Clock.Now()
}
