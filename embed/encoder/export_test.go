package encoder

import (
	"testing"
	"time"
)

const FileName = fileName

func (e *Encoder) Tokens(text string) []int32 {
	return e.model.Tokenizer.Tokens(text, e.model.MaxTokens)
}

func SetTimeouts(t *testing.T, wait time.Duration) {
	reach, stall := reachTimeout, stallTimeout
	reachTimeout, stallTimeout = wait, wait
	t.Cleanup(func() { reachTimeout, stallTimeout = reach, stall })
}
