// Package shelf is an in-memory cache with expiry, eviction and snapshots.
package shelf

import "example.com/shelf/policy"

// DefaultCapacity is the number of entries that a cache holds unless told otherwise.
const DefaultCapacity = 1024

// Options configure a [Cache]. The zero value has the defaults.
type Options struct {
	// Capacity limits the number of entries.
	Capacity int
	// TTL is how long an entry lives before it expires. Zero means for ever.
	TTL Duration
	// Policy chooses the entry to drop when the cache is full.
	Policy policy.Policy
	// OnEvict is called with each entry that leaves the cache, and the reason.
	OnEvict func(Entry, Reason)
	Clock   Clock // tells the time; tests set a fake one
}

// An Entry is a key with its value.
type Entry struct {
	Key     string
	Value   []byte
	Expires Duration // the clock's reading at which the entry is stale
}

// A Reason says why an entry left the cache.
type Reason int

// The reasons for which an entry leaves.
const (
	Evicted Reason = iota // there was no room
	Expired               // its time ran out
	Deleted
)

// String returns the reason in lower case.
func (r Reason) String() string { return [...]string{"evicted", "expired", "deleted"}[r] }

// A Cache maps keys to values, and forgets some when it is full.
// It is not safe for concurrent use.
type Cache struct {
	counters
	options Options
	entries map[string]Entry
}

// New creates an empty cache.
func New(options Options) *Cache {
	if options.Capacity == 0 {
		options.Capacity = DefaultCapacity
	}
	if options.Policy == nil {
		options.Policy = policy.NewLRU()
	}
	if options.Clock == nil {
		options.Clock = &ManualClock{}
	}
	return &Cache{options: options, entries: map[string]Entry{}}
}

// NewSized creates a cache that holds n entries.
//
// Deprecated: Use [New] with [Options.Capacity].
func NewSized(n int) *Cache { return New(Options{Capacity: n}) }

// Put stores a value under a key, replacing any earlier one.
func (c *Cache) Put(key string, value []byte) { c.PutWithTTL(key, value, c.options.TTL) }

// PutWithTTL stores a value that expires after the given time.
func (c *Cache) PutWithTTL(key string, value []byte, ttl Duration) {
	entry := Entry{Key: key, Value: value}
	if ttl > 0 {
		entry.Expires = c.options.Clock.Now() + ttl
	}
	c.entries[key] = entry
	c.options.Policy.Touch(key)
	c.Resize(c.options.Capacity)
}

// Get looks up the value of a key. It returns [ErrNotFound] if there is none.
func (c *Cache) Get(key string) ([]byte, error) {
	if !c.Contains(key) {
		c.stats.Misses++
		return nil, ErrNotFound
	}
	c.stats.Hits++
	c.options.Policy.Touch(key)
	return c.entries[key].Value, nil
}

// A Loader computes the value of a key that is not cached.
type Loader func(key string) ([]byte, error)

// GetOrLoad returns the cached value, or computes and stores it on a miss:
//
//	page, err := cache.GetOrLoad(url, fetch)
func (c *Cache) GetOrLoad(key string, load Loader) ([]byte, error) {
	value, err := c.Get(key)
	if err != nil {
		if value, err = load(key); err == nil {
			c.Put(key, value)
		}
	}
	return value, err
}

// Contains reports whether a key is present, without counting as a use of it.
func (c *Cache) Contains(key string) bool {
	entry, ok := c.entries[key]
	return ok && !c.stale(entry)
}

// Delete removes a key and its value.
func (c *Cache) Delete(key string) { c.drop(key, Deleted) }

// Clear removes all entries.
func (c *Cache) Clear() {
	for key := range c.entries {
		c.Delete(key)
	}
}

// Len returns the number of entries.
func (c *Cache) Len() int { return len(c.entries) }

// Each calls visit for every entry, in no fixed order.
func (c *Cache) Each(visit func(Entry)) {
	for _, entry := range c.entries {
		visit(entry)
	}
}

// Resize changes the capacity, and evicts entries until the rest fit.
func (c *Cache) Resize(capacity int) {
	c.options.Capacity = capacity
	for c.Len() > capacity {
		c.drop(c.options.Policy.Victim(), Evicted)
	}
}

func (c *Cache) drop(key string, reason Reason) {
	if entry, ok := c.entries[key]; ok && c.options.OnEvict != nil {
		c.options.OnEvict(entry, reason)
	}
	delete(c.entries, key)
	c.options.Policy.Forget(key)
}

// ErrNotFound is the error for a key that is missing or has expired.
var ErrNotFound error = cacheError("shelf: key not found")

type cacheError string

func (e cacheError) Error() string { return string(e) }
