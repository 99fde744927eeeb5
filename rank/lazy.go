package rank

import (
	"context"
	"sync"
)

// A lazy is a value that is made on first use. A failure, such as a cancelled
// context, is not remembered, and a caller can give up waiting for another.
type lazy[T any] struct {
	once  sync.Once
	turn  chan struct{}
	value T
	made  bool
}

func (l *lazy[T]) get(ctx context.Context, build func() (T, error)) (none T, _ error) {
	l.once.Do(func() { l.turn = make(chan struct{}, 1) })
	select {
	case l.turn <- struct{}{}:
		defer func() { <-l.turn }()
	case <-ctx.Done():
		return none, ctx.Err()
	}
	if !l.made {
		value, err := build()
		if err != nil {
			return none, err
		}
		l.value, l.made = value, true
	}
	return l.value, nil
}
