package bytesize

import "testing"

func TestParseAndSpell(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0 B", "512": "512 B", "2048b": "2 KB", "1.5G": "1.5 GB", "64 MiB": "64 MB", "3TB": "3 TB",
	} {
		if size, err := Parse(text); err != nil || size.String() != want {
			t.Errorf("Parse(%q) = %v, %v; want %s", text, size, err, want)
		}
	}
	for _, text := range []string{"", "MB", "-1", "NaN", "1e30", "two", "4XB"} {
		if size, err := Parse(text); err == nil {
			t.Errorf("Parse(%q) = %v, want an error", text, size)
		}
	}
}
