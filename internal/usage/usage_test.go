package usage

import (
	"maps"
	"testing"
)

func TestTableKeepsEntries(t *testing.T) {
	data, err := Encode(map[string]Entry{
		"a.List#add": {Projects: 300, Popularity: 1, Words: []Weighted{{"append", 0.2}},
			Companions: []Weighted{{"a.Missing", 1}, {"a.List#size", 0.6}}},
		"a.List#size": {Projects: 2, Popularity: 0.4},
	})
	if err != nil {
		t.Fatal(err)
	}
	table, err := Load(data)
	if err != nil {
		t.Fatal(err)
	}
	add, size := table.Find("a.List#add(int,E)"), table.Find("a.List#size()~2")
	if add.ID() != "a.List#add" || add.Projects() != 255 || size.Projects() != 2 || size.Popularity() != 0.4 {
		t.Errorf("got %q in %d projects, and %q in %d with popularity %v", add.ID(), add.Projects(), size.ID(), size.Projects(), size.Popularity())
	}
	if got := maps.Collect(add.Companions()); !maps.Equal(got, map[API]float32{size: 0.6}) || maps.Collect(size.Companions())[add] != 0 {
		t.Errorf("companions = %v", got)
	}
	if got := maps.Collect(add.Words()); !maps.Equal(got, map[string]float32{"append": 0.2}) {
		t.Errorf("words = %v", got)
	}
	for cut := range data {
		if _, err := Load(data[:cut]); err == nil {
			t.Fatalf("the first %d of %d bytes loaded", cut, len(data))
		}
	}
}

func TestUnknownAPI(t *testing.T) {
	api := Find("example.com/shop.Cart")
	if api != (API{}) || api.ID() != "" || api.Projects() != 0 || api.Popularity() != 0 ||
		len(maps.Collect(api.Companions())) > 0 || len(maps.Collect(api.Words())) > 0 {
		t.Errorf("got %v, want an API that knows nothing", api)
	}
}

func TestCovers(t *testing.T) {
	for id, want := range map[string]bool{
		"net/http": true, "net/http.Client.Do": true, "encoding/ascii85.NotInThisVersion": true,
		"example.com/http.Client": false, "oslo.Open": false, "": false,
		"java.util.Map.Entry#getKey()": true, "javax.swing": true, "javax.servlet.Filter": false, "org.jsoup.Jsoup": false,
	} {
		if got := Covers(id); got != want {
			t.Errorf("Covers(%q) = %v", id, got)
		}
	}
}

func TestShippedTables(t *testing.T) {
	for _, c := range []struct{ api, rarer, companion, stem string }{
		{"os/signal.Notify", "os/signal.Ignored", "os.Interrupt", "ctrl"},
		{"testing.T.TempDir", "testing.F.TempDir", "path/filepath.Join", "temporari"},
		{"java.security.MessageDigest#getInstance(String)", "java.security.MessageDigest#getProvider()", "java.security.MessageDigest#digest()", "hash"},
	} {
		api := Find(c.api)
		if api.Popularity() <= Find(c.rarer).Popularity() {
			t.Errorf("%s is no more popular than %s", c.api, c.rarer)
		}
		if maps.Collect(api.Companions())[Find(c.companion)] == 0 {
			t.Errorf("%s is not used with %s", c.api, c.companion)
		}
		if words := maps.Collect(api.Words()); words[c.stem] == 0 {
			t.Errorf("the words of %s lack %q: %v", c.api, c.stem, words)
		}
	}
}

func BenchmarkFind(b *testing.B) {
	for b.Loop() {
		Find("java.util.List#add(int,E)")
	}
}
