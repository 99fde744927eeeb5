package shelf

import "example.com/shelf/store"

// Save writes a snapshot of all entries to a store, so that they outlive the process.
func (c *Cache) Save(to store.Writer) error {
	for key, entry := range c.entries {
		if err := to.Write(store.Record{Key: key, Data: entry.Value}); err != nil {
			return err
		}
	}
	return nil
}

// Restore creates a cache from a snapshot that [Cache.Save] wrote.
func Restore(from store.Reader, options Options) (*Cache, error) {
	records, err := from.ReadAll()
	if err != nil {
		return nil, err
	}
	cache := New(options)
	for _, record := range records {
		cache.Put(record.Key, record.Data)
	}
	return cache, nil
}
