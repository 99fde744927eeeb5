package vec

// extentPortable returns the largest magnitude in x, and the largest sum of
// squares of a group. It rounds and adds in the order of the vector kernels.
func extentPortable(x []float32) (peak, squares float32) {
	for _, v := range x {
		if v = abs(v); v > peak {
			peak = v
		}
	}
	for ; len(x) >= Block; x = x[Block:] {
		var s [8]float32
		for i := range s {
			s[i] = float32(x[i]*x[i]) + float32(x[i+8]*x[i+8]) + float32(x[i+16]*x[i+16]) + float32(x[i+24]*x[i+24])
		}
		squares = max(squares, (s[0]+s[1])+(s[4]+s[5]), (s[2]+s[3])+(s[6]+s[7]))
	}
	return peak, squares
}

func toBytesPortable(dst []byte, x []float32, factor float32) {
	dst = dst[:len(x)]
	for i, v := range x {
		dst[i] = byte(round(v*factor) + 128)
	}
}

// The portable product holds three rows in one int64, so that a multiplication
// does the work of three. A block adds less than 2¹⁶ to a row's sum, so fields
// of 21 bits have room for 16 blocks.
const (
	fieldBits  = 21
	spanInputs = 16 * Block
)

func multiplyPortable(l *Linear, dst Matrix, in *Input) {
	var joined [spanInputs][2]int64
	sums := make([][tileRows]int32, dst.Cols)
	for row := 0; row < dst.Rows; row += tileRows {
		clear(sums)
		for start := 0; start < l.inputs; start += spanInputs {
			span := joined[:min(spanInputs, l.inputs-start)]
			clear(span)
			for r := range tileRows {
				for i, v := range in.values[(row+r)*l.inputs+start:][:len(span)] {
					span[i][r/3] += (int64(v) - 128) << (r % 3 * fieldBits)
				}
			}
			for out := range sums {
				column := l.panels[out/panelWidth*l.panelSize()+lineSize+start/Block*blockSize+lineSize+out%panelWidth*4:]
				low, high := multiplySpan(span, column)
				addFields(sums[out][:3], low)
				addFields(sums[out][3:], high)
			}
		}
		for r := range tileRows {
			result := dst.Row(row + r)
			for out := range result {
				result[out] = float32(float32(sums[out][r])*(in.units[row+r]*l.units[out])) + l.bias[out]
			}
		}
	}
}

func multiplySpan(span [][2]int64, column []byte) (low, high int64) {
	for at := 0; len(span) >= Block; at, span = at+blockSize, span[Block:] {
		x, weights := (*[Block][2]int64)(span), (*[7*lineSize + 4]byte)(column[at:])
		for i := range Block / 4 {
			w0, w1 := int64(int8(weights[i*lineSize])), int64(int8(weights[i*lineSize+1]))
			low, high = low+w0*x[4*i][0]+w1*x[4*i+1][0], high+w0*x[4*i][1]+w1*x[4*i+1][1]
			w2, w3 := int64(int8(weights[i*lineSize+2])), int64(int8(weights[i*lineSize+3]))
			low, high = low+w2*x[4*i+2][0]+w3*x[4*i+3][0], high+w2*x[4*i+2][1]+w3*x[4*i+3][1]
		}
	}
	return low, high
}

func addFields(sums []int32, joined int64) {
	for i := range sums {
		field := joined << (64 - fieldBits) >> (64 - fieldBits)
		sums[i] += int32(field)
		joined = (joined - field) >> fieldBits
	}
}
