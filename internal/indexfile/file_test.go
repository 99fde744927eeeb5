package indexfile

import (
	"bytes"
	"context"
	"encoding/hex"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/apigraph/apigraph/internal/store"
)

var sample = store.Contents{Sections: []store.Section{
	{Tag: "first", Data: []byte("hello")},
	{Tag: "empty", Data: []byte{}},
	{Tag: "12345678", Data: bytes.Repeat([]byte{7}, 130)},
}}

func written(tb testing.TB, contents store.Contents) (File, []byte) {
	tb.Helper()
	f := File(filepath.Join(tb.TempDir(), "x.apigraph"))
	if err := f.Write(tb.Context(), contents); err != nil {
		tb.Fatal(err)
	}
	data, err := os.ReadFile(string(f))
	if err != nil {
		tb.Fatal(err)
	}
	return f, data
}

func readBytes(t *testing.T, f File, data []byte) error {
	t.Helper()
	if err := os.WriteFile(string(f), data, 0o666); err != nil {
		t.Fatal(err)
	}
	snapshot, err := f.Read(t.Context())
	if err == nil {
		err = snapshot.Close()
	}
	return err
}

func TestLayoutIsPinned(t *testing.T) {
	_, data := written(t, store.Contents{Sections: sample.Sections[:1]})
	const want = "4150494752415048" + "01000000" + "01000000" + "6669727374000000" + "0500000000000000" + "7922d7fc" + "00000000" + "2066746e"
	if got := hex.EncodeToString(data[:44]); got != want || len(data) != 128 || string(data[64:69]) != "hello" {
		t.Errorf("the file has %d bytes and starts with\n%s, want\n%s", len(data), got, want)
	}
}

func TestSnapshotOutlivesReplacement(t *testing.T) {
	f, _ := written(t, sample)
	snapshot, err := f.Read(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = snapshot.Close() }()
	if version, err := f.Version(t.Context()); version != snapshot.Version {
		t.Errorf("Version = %q, %v; want %q", version, err, snapshot.Version)
	}
	if err := f.Write(t.Context(), store.Contents{Sections: sample.Sections[:1]}); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(sample.Sections, snapshot.Sections); diff != "" {
		t.Error(diff)
	}
	if version, _ := f.Version(t.Context()); version == snapshot.Version {
		t.Error("the version did not change with the content")
	}
}

func TestEveryChangedByteIsNoticed(t *testing.T) {
	f, data := written(t, sample)
	for i := range data {
		want := ErrCorrupt
		if i < len(magic) {
			want = ErrNotIndex
		} else if i < len(magic)+4 {
			want = ErrTooNew
		}
		changed := bytes.Clone(data)
		changed[i] ^= 0x10
		if err := readBytes(t, f, changed); !errors.Is(err, want) {
			t.Errorf("byte %d changed: %v, want %v", i, err, want)
		}
		if err := readBytes(t, f, data[:i]); i >= len(magic) && !errors.Is(err, ErrCorrupt) {
			t.Errorf("cut at %d: %v", i, err)
		}
	}
}

func TestWhatIsNoIndex(t *testing.T) {
	if _, err := File(filepath.Join(t.TempDir(), "absent")).Read(t.Context()); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("absent: %v", err)
	}
	if _, err := File(t.TempDir()).Read(t.Context()); !errors.Is(err, ErrNotIndex) {
		t.Errorf("folder: %v", err)
	}
	f, _ := written(t, sample)
	if err := readBytes(t, f, nil); !errors.Is(err, ErrNotIndex) {
		t.Errorf("empty: %v", err)
	}
	_ = readBytes(t, f, []byte("package main\n"))
	if err := f.Write(t.Context(), sample); !errors.Is(err, ErrNotIndex) {
		t.Errorf("writing over a source file: %v", err)
	}
}

func TestCancelledWriteKeepsTheOldIndex(t *testing.T) {
	f, before := written(t, sample)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	err := f.Write(ctx, store.Contents{})
	if after, _ := os.ReadFile(string(f)); !errors.Is(err, context.Canceled) || !bytes.Equal(before, after) {
		t.Errorf("err = %v, %d bytes left of %d", err, len(after), len(before))
	}
}

func FuzzReadHeader(f *testing.F) {
	_, data := written(f, sample)
	f.Add(data)
	f.Fuzz(func(t *testing.T, data []byte) {
		entries, _, _ := readHeader(bytes.NewReader(data), int64(len(data)))
		for _, e := range entries {
			if e.offset+padded(e.size) > int64(len(data)) {
				t.Errorf("%+v lies outside %d bytes", e, len(data))
			}
		}
	})
}
