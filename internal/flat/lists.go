package flat

import "slices"

// Lists is a sequence of lists held in one array. The zero value is empty and
// ready for [Lists.Append].
type Lists[T Number] struct {
	ends   []uint32
	values []T
}

// Append adds a list.
func (l *Lists[T]) Append(list ...T) {
	l.values = append(reserve(l.values, len(list)), list...)
	l.ends = append(reserve(l.ends, 1), uint32(len(l.values)))
}

// Grow makes room for so many more lists and values.
func (l *Lists[T]) Grow(lists, values int) {
	l.ends, l.values = slices.Grow(l.ends, lists), slices.Grow(l.values, values)
}

// reserve doubles a full slice. Append adds only a quarter, and so allocates five times the final size.
func reserve[T Number](s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return slices.Grow(s, max(n, len(s)))
}

// Group builds n lists from pairs: list i holds, in order, every values[k]
// whose keys[k] is i.
func Group[K ~int32 | ~uint32, T Number](n int, keys []K, values []T) Lists[T] {
	ends, grouped := startsOfGroups(n, keys), make([]T, len(values))
	for k, key := range keys {
		grouped[ends[key]] = values[k]
		ends[key]++
	}
	return Lists[T]{ends, grouped}
}

// Invert returns n lists: list i holds, in order, the number of each of l's lists that holds i.
func Invert[T ~int32](l Lists[T], n int) *Lists[T] {
	ends, holders := startsOfGroups(n, l.values), make([]T, len(l.values))
	for holder := range l.Len() {
		for _, key := range l.At(holder) {
			holders[ends[key]] = T(holder)
			ends[key]++
		}
	}
	return &Lists[T]{ends, holders}
}

func startsOfGroups[K ~int32 | ~uint32](n int, keys []K) []uint32 {
	starts := make([]uint32, n)
	for _, key := range keys {
		starts[key]++
	}
	var total uint32
	for i, count := range starts {
		starts[i] = total
		total += count
	}
	return starts
}

// Len returns the number of lists.
func (l *Lists[T]) Len() int { return len(l.ends) }

// At returns list i, as a view.
func (l *Lists[T]) At(i int) []T {
	start, end := l.Span(i)
	return l.values[start:end:end]
}

// Span returns where list i lies in [Lists.Values], for use with a parallel array.
func (l *Lists[T]) Span(i int) (start, end int) {
	if i > 0 {
		start = int(l.ends[i-1])
	}
	return start, int(l.ends[i])
}

// Values returns all the lists end to end, as a view.
func (l *Lists[T]) Values() []T { return l.values }

// PutLists appends lists to an encoding.
func PutLists[T Number](w *Writer, l Lists[T]) {
	Put(w, l.ends)
	Put(w, l.values)
}

// GetLists takes what [PutLists] wrote.
func GetLists[T Number](r *Reader) Lists[T] {
	l := Lists[T]{Get[uint32](r), Get[T](r)}
	if !r.Check(slices.IsSorted(l.ends) && last(l.ends) == len(l.values), "list offsets are out of order") {
		return Lists[T]{}
	}
	return l
}

func last(ends []uint32) int {
	if len(ends) == 0 {
		return 0
	}
	return int(ends[len(ends)-1])
}
