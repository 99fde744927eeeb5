// Package policy decides which entry a full cache evicts.
package policy

// A Policy follows the use of keys and chooses the next one to evict.
type Policy interface {
	// Touch records that a key was read or written.
	Touch(key string)
	// Forget stops following a key.
	Forget(key string)
	// Victim returns the key to evict next.
	Victim() string
}

type queue struct{ keys []string }

// Forget takes a key out of the queue.
func (q *queue) Forget(key string) {
	if i := q.index(key); i >= 0 {
		q.keys = append(q.keys[:i], q.keys[i+1:]...)
	}
}

// Victim returns the key at the front of the queue.
func (q *queue) Victim() string { return q.keys[0] }

func (q *queue) index(key string) int {
	for i, k := range q.keys {
		if k == key {
			return i
		}
	}
	return -1
}

// LRU evicts the least recently used key.
type LRU struct{ queue }

// NewLRU returns a policy that evicts the least recently used key.
func NewLRU() *LRU { return &LRU{} }

// Touch moves a key to the back of the queue.
func (p *LRU) Touch(key string) {
	p.Forget(key)
	p.keys = append(p.keys, key)
}

// FIFO evicts keys in the order in which they came: first in, first out.
type FIFO struct{ queue }

// NewFIFO returns a policy that evicts the oldest key, however often it is used.
func NewFIFO() *FIFO { return &FIFO{} }

// Touch adds a new key to the back of the queue.
func (p *FIFO) Touch(key string) {
	if p.index(key) < 0 {
		p.keys = append(p.keys, key)
	}
}
