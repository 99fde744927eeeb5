package shelf_test

import (
	"example.com/shelf"
	"example.com/shelf/policy"
	"example.com/shelf/store"
)

// Store a value and read it back.
func ExampleNew() {
	cache := shelf.New(shelf.Options{Capacity: 100})
	cache.Put("greeting", []byte("hello"))
	if value, err := cache.Get("greeting"); err == nil {
		println(string(value))
	}
}

func ExampleCache_PutWithTTL() {
	clock := &shelf.ManualClock{}
	cache := shelf.New(shelf.Options{Clock: clock})
	cache.PutWithTTL("session", []byte("token"), shelf.Minute)
	clock.Advance(2 * shelf.Minute)
	println(cache.Sweep(), "expired")
}

// Log each entry that is dropped to make room.
func ExampleOptions_eviction() {
	cache := shelf.New(shelf.Options{
		Capacity: 1,
		Policy:   policy.NewFIFO(),
		OnEvict:  func(entry shelf.Entry, reason shelf.Reason) { println(entry.Key, reason.String()) },
	})
	cache.Put("first", nil)
	cache.Put("second", nil)
}

func ExampleCache_Save() {
	cache := shelf.New(shelf.Options{})
	cache.Put("greeting", []byte("hello"))
	backend := store.NewMemory()
	if err := cache.Save(backend); err != nil {
		panic(err)
	}
	restored, err := shelf.Restore(backend, shelf.Options{})
	if err != nil {
		panic(err)
	}
	println(restored.Len())
}
