package shelf

// Stats count how lookups went.
type Stats struct {
	Hits   int // lookups that found their key
	Misses int // lookups that did not
}

// HitRate returns the share of lookups that found their key, from 0 to 1.
func (s Stats) HitRate() float64 { return float64(s.Hits) / float64(max(1, s.Hits+s.Misses)) }

type counters struct{ stats Stats }

// Stats returns the numbers of hits and misses so far.
func (c *counters) Stats() Stats { return c.stats }

// ResetStats sets the counts of hits and misses back to zero.
func (c *counters) ResetStats() { c.stats = Stats{} }
