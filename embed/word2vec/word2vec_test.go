package word2vec

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"
)

// topical returns sentences whose words all start with one letter.
func topical() [][]string {
	r := rand.New(rand.NewPCG(1, 2))
	sentences := make([][]string, 1500)
	for i := range sentences {
		for range 10 {
			sentences[i] = append(sentences[i], fmt.Sprintf("%c%d", 'a'+i%10, r.IntN(20)))
		}
	}
	return append(sentences, []string{"rare", "a1"}, nil)
}

func TestWordsOfATopicComeTogether(t *testing.T) {
	opts := Options{Epochs: 10, MinCount: 2}
	table, err := Train(t.Context(), topical(), opts)
	if err != nil {
		t.Fatal(err)
	}
	if table.Len() != 200 || table.Dimensions() != 200 || table.Vector("rare") != nil {
		t.Errorf("%d words of %d dimensions", table.Len(), table.Dimensions())
	}
	for word := range table.Words() {
		for _, near := range table.Nearest(table.Vector(word), 10) {
			if near.Word[0] != word[0] {
				t.Fatalf("%s is near %s", word, near.Word)
			}
		}
	}
	if again, _ := Train(t.Context(), topical(), opts); !bytes.Equal(again.Bytes(), table.Bytes()) {
		t.Error("a second run differs")
	}
}

func TestRefusals(t *testing.T) {
	if _, err := Train(t.Context(), [][]string{{"alone"}, nil}, Options{}); !errors.Is(err, ErrNoText) {
		t.Errorf("no pairs: %v", err)
	}
	if _, err := Train(t.Context(), topical(), Options{Window: -1}); err == nil {
		t.Error("a negative window was accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Train(ctx, topical(), Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}
