package cache

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/apigraph/apigraph/internal/bytesize"
)

// DefaultBudget is the size that the cache keeps to, unless APIGRAPH_CACHE_SIZE sets another.
const DefaultBudget = 4 << 30

// An Item is a file or folder in an area.
type Item struct {
	Area string    `json:"area"`
	Path string    `json:"path"`
	Size int64     `json:"size"`
	Used time.Time `json:"used"`
}

// Budget returns the size that the cache keeps to, in bytes.
func Budget() (int64, error) {
	text := os.Getenv("APIGRAPH_CACHE_SIZE")
	if text == "" {
		return DefaultBudget, nil
	}
	size, err := bytesize.Parse(text)
	if err != nil {
		return 0, fmt.Errorf("APIGRAPH_CACHE_SIZE: %w", err)
	}
	return int64(size), nil
}

// Items lists what the cache holds, the most recently used first.
func (d Dir) Items() []Item {
	items := []Item{}
	for _, area := range []string{Indexes, Trained, Parsed, Models, Neo4j} {
		path := filepath.Join(string(d), area)
		if mark, _ := os.ReadFile(filepath.Join(path, markName)); string(mark) != markText {
			continue
		}
		entries, _ := os.ReadDir(path)
		for _, entry := range entries {
			if entry.Name() != markName {
				items = append(items, measure(area, filepath.Join(path, entry.Name())))
			}
		}
	}
	slices.SortStableFunc(items, func(x, y Item) int { return y.Used.Compare(x.Used) })
	return items
}

func measure(area, path string) Item {
	item := Item{Area: area, Path: path}
	_ = filepath.WalkDir(path, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil { // another process may be removing it
			item.add(entry)
		}
		return nil
	})
	return item
}

func (item *Item) add(entry fs.DirEntry) {
	info, err := entry.Info()
	if err != nil {
		return
	}
	if info.Mode().IsRegular() {
		item.Size += info.Size()
	}
	if info.ModTime().After(item.Used) {
		item.Used = info.ModTime()
	}
}

// Prune removes items until the rest fit in budget bytes, and returns them. It
// takes the least recently used first, but models last, since those need the
// network. It spares the items at the paths in keep.
func (d Dir) Prune(budget int64, keep ...string) (removed []Item, err error) {
	items := d.Items()
	var total int64
	for _, item := range items {
		total += item.Size
	}
	for _, models := range []bool{false, true} {
		for _, item := range slices.Backward(items) {
			if (total <= budget && budget > 0) || (item.Area == Models) != models || slices.Contains(keep, item.Path) {
				continue
			}
			if removeErr := os.RemoveAll(item.Path); removeErr != nil {
				err = errors.Join(err, removeErr)
				continue
			}
			removed, total = append(removed, item), total-item.Size
		}
	}
	return removed, err
}

// KeepToBudget prunes the cache to its [Budget], sparing the items at the paths in keep.
func (d Dir) KeepToBudget(keep ...string) error {
	budget, err := Budget()
	if err == nil {
		_, err = d.Prune(budget, keep...)
	}
	return err
}
