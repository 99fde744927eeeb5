package classfile

import (
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
)

// literal spells a constant as Java source, or returns "" if it has no short spelling.
func (p *pool) literal(index int, descriptor string) string {
	const longestString = 200
	if index >= len(p.constants) || p.err != nil {
		return ""
	}
	switch c := p.constants[index]; c.tag {
	case integerTag:
		n := int32(binary.BigEndian.Uint32(c.data))
		if descriptor == "Z" {
			return strconv.FormatBool(n != 0)
		} else if descriptor == "C" && !utf16.IsSurrogate(n) {
			return quote(string(rune(uint16(n))), '\'')
		}
		return strconv.Itoa(int(n))
	case longTag:
		return strconv.FormatInt(int64(binary.BigEndian.Uint64(c.data)), 10) + "L"
	case floatTag:
		return floatLiteral(float64(math.Float32frombits(binary.BigEndian.Uint32(c.data))), 32, "f")
	case doubleTag:
		return floatLiteral(math.Float64frombits(binary.BigEndian.Uint64(c.data)), 64, "d")
	case stringTag:
		if text := p.textOf(c.data); len(text) <= longestString {
			return quote(text, '"')
		}
	}
	return ""
}

func floatLiteral(x float64, bits int, suffix string) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return ""
	}
	return strconv.FormatFloat(x, 'g', -1, bits) + suffix
}

func quote(text string, mark rune) string {
	var out strings.Builder
	for _, r := range text {
		switch i := strings.IndexRune("\n\r\t\\"+string(mark), r); {
		case i >= 0:
			out.WriteString(`\` + (`nrt\` + string(mark))[i:i+1])
		case unicode.IsPrint(r):
			out.WriteRune(r)
		default:
			for _, unit := range utf16.AppendRune(nil, r) {
				fmt.Fprintf(&out, `\u%04x`, unit)
			}
		}
	}
	return string(mark) + out.String() + string(mark)
}
