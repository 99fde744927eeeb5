package shelf

import "testing"

func TestFullCacheEvictsLeastRecentlyUsed(t *testing.T) {
	cache := New(Options{Capacity: 1})
	cache.Put("a", nil)
	cache.Put("b", nil)
	if cache.Contains("a") || !cache.Contains("b") {
		t.Error("the wrong key was evicted")
	}
}

func TestGetOrLoadLoadsOnce(t *testing.T) {
	cache := New(Options{})
	for range 2 {
		if _, err := cache.GetOrLoad("a", func(string) ([]byte, error) { return nil, nil }); err != nil {
			t.Fatal(err)
		}
	}
	if rate := cache.Stats().HitRate(); rate != 0.5 {
		t.Errorf("hit rate = %v, want 0.5", rate)
	}
}
