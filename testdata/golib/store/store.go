// Package store keeps the snapshots of a cache.
package store

// A Record is one saved entry.
type Record struct {
	Key  string
	Data []byte
}

// Checksum returns a hash of the record's data, to detect corruption.
func (r Record) Checksum() uint32 {
	var sum uint32
	for _, b := range r.Data {
		sum = sum*31 + uint32(b)
	}
	return sum
}

// A Reader is the source of a snapshot.
type Reader interface {
	// ReadAll returns every record, in the order written.
	ReadAll() ([]Record, error)
}

// A Writer is the destination of a snapshot.
type Writer interface {
	// Write appends a record.
	Write(record Record) error
}

// A Store can be both written and read.
type Store interface {
	Reader
	Writer
}

// Memory is a [Store] that keeps its records in memory.
type Memory struct{ records []Record }

// NewMemory returns an empty store in memory.
func NewMemory() *Memory { return &Memory{} }

// ReadAll returns the records written so far.
func (m *Memory) ReadAll() ([]Record, error) { return m.records, nil }

// Write appends a record. It never fails.
func (m *Memory) Write(record Record) error {
	m.records = append(m.records, record)
	return nil
}

// Copy transfers all records from one store to another.
func Copy(to Writer, from Reader) error {
	records, err := from.ReadAll()
	for i := 0; err == nil && i < len(records); i++ {
		err = to.Write(records[i])
	}
	return err
}
