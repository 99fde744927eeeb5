// Package bytesize reads and spells sizes such as "64MB". Its units are powers of 1024.
package bytesize

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

const units = "KMGT"

// A Size is a number of bytes. A pointer to one is a command-line flag value.
type Size int64

// Parse reads a number with an optional unit: "512", "1.5G", "64 MB", "64MiB".
func Parse(text string) (Size, error) {
	digits := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(strings.TrimSpace(text)), "B"), "I")
	scale := 1.0
	if last := len(digits) - 1; last > 0 && strings.Contains(units, digits[last:]) {
		digits, scale = digits[:last], math.Pow(1024, float64(strings.Index(units, digits[last:])+1))
	}
	number, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if size := number * scale; err == nil && size >= 0 && size < math.MaxInt64 {
		return Size(size), nil
	}
	return 0, fmt.Errorf("%q is not a size such as 500KB, 64MB or 2GB", text)
}

// String spells the size with at most one decimal.
func (s Size) String() string {
	number, unit := float64(s), ""
	for i := 0; number >= 1024 && i < len(units); i++ {
		number, unit = number/1024, units[i:i+1]
	}
	return strings.TrimSuffix(strconv.FormatFloat(number, 'f', 1, 64), ".0") + " " + unit + "B"
}

// Set parses a flag's value.
func (s *Size) Set(text string) (err error) {
	*s, err = Parse(text)
	return err
}

// Type names the flag's value in help.
func (*Size) Type() string { return "SIZE" }

// Exact spells the size so that [Parse] gives it back.
func (s Size) Exact() string { return strconv.FormatInt(int64(s), 10) }
