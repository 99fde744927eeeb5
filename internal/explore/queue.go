package explore

import "container/heap"

// A queue gives back the cheapest of its items first.
type queue[T any] []queued[T]

type queued[T any] struct {
	item T
	cost float64
}

func (q *queue[T]) add(item T, cost float64) {
	*q = append(*q, queued[T]{item, cost})
	heap.Fix(q, len(*q)-1)
}

func (q *queue[T]) take() (T, float64) {
	first := (*q)[0]
	heap.Pop(q)
	return first.item, first.cost
}

func (q queue[T]) Len() int           { return len(q) }
func (q queue[T]) Less(i, j int) bool { return q[i].cost < q[j].cost }
func (q queue[T]) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue[T]) Push(item any)     { *q = append(*q, item.(queued[T])) }
func (q *queue[T]) Pop() any          { *q = (*q)[:len(*q)-1]; return nil }
