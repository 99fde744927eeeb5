package vec

import (
	"encoding/binary"
	"math"

	"github.com/apigraph/apigraph/internal/flat"
)

// Int8 multiplication is built around AVX2, which multiplies unsigned by signed
// bytes into 16-bit sums of pairs. Widening each such sum to 32 bits costs as
// much as the multiplication, so the kernel first adds up eight of them. The
// way that rows are quantised makes this exact:
//
//   - Of each block of 32 inputs, those at positions 0 and 1 modulo 4 are one
//     group, and the rest another. A group's products share one 16-bit sum.
//   - No group, of weights or of inputs, is longer than 181 as a vector. By
//     Cauchy-Schwarz, the sum of its products is then at most 181² < 2¹⁵.
//   - Inputs are stored plus 128. That adds 128 times the weights to each sum,
//     which therefore starts at minus that, and may wrap around on the way.
//   - Two paired weights of one sign add up to at most 128, so that the one
//     instruction that saturates never does: 255 × 128 < 2¹⁵.
//
// Weights are packed in panels of 16 outputs, made of lines of 64 bytes with 4
// for each output. The first line has, as an int32, −128 times the sum of its
// weights. Nine lines follow for each block: the two int16 at which its groups'
// sums start, and its weights, four to a line.
const (
	// Block divides the numbers of inputs and of outputs of a [Linear].
	Block = 32

	panelWidth = 16
	lineSize   = 4 * panelWidth
	blockSize  = (1 + Block/4) * lineSize
	tileRows   = 6
	widePanels = 4
	groupLimit = 178.9 // 181, less the 2 that rounding 16 values can add
)

// A Linear is an affine map with int8 weights.
type Linear struct {
	inputs int
	panels []byte
	units  []float32 // for each output, what a weight of 1 stands for
	bias   []float32
}

// NewLinear quantises a map whose weights have a row for each output.
func NewLinear(weights Matrix, bias []float32) Linear {
	require(weights.Rows%Block == 0 && weights.Cols%Block == 0 && weights.Cols > 0 && len(bias) == weights.Rows)
	l := Linear{inputs: weights.Cols, units: make([]float32, len(bias)), bias: bias}
	l.panels = make([]byte, len(bias)/panelWidth*l.panelSize())
	for out := range weights.Rows {
		row := weights.Row(out)
		peak, squares := extentPortable(row)
		for i := 0; i < len(row); i += 2 {
			peak = max(peak, abs(row[i]+row[i+1]))
		}
		l.units[out] = unitFor(peak, squares)
		l.pack(out, row, 1/l.units[out])
	}
	return l
}

func (l *Linear) panelSize() int { return lineSize + l.inputs/Block*blockSize }

func (l *Linear) pack(out int, row []float32, factor float32) {
	column := l.panels[out/panelWidth*l.panelSize()+out%panelWidth*4:]
	var total int32
	for b := range l.inputs / Block {
		block := column[lineSize+b*blockSize:]
		var groups [2]int32
		for i, v := range row[b*Block:][:Block] {
			weight := round(v * factor)
			block[(1+i/4)*lineSize+i%4] = byte(weight)
			groups[i%4/2] -= 128 * weight
		}
		binary.LittleEndian.PutUint16(block, uint16(groups[0]))
		binary.LittleEndian.PutUint16(block[2:], uint16(groups[1]))
		total += groups[0] + groups[1]
	}
	binary.LittleEndian.PutUint32(column, uint32(total))
}

// unitFor returns the finest unit for a row with the given extent.
func unitFor(peak, squares float32) float32 {
	return max(peak/127, float32(math.Sqrt(float64(squares)))/groupLimit, tiny)
}

// Put appends l to an encoding.
func (l *Linear) Put(w *flat.Writer) {
	flat.Put(w, l.panels)
	flat.Put(w, l.units)
	flat.Put(w, l.bias)
}

// GetLinear takes what [Linear.Put] wrote, and checks that it has the given shape.
func GetLinear(r *flat.Reader, inputs, outputs int) Linear {
	l := Linear{inputs, flat.Get[byte](r), flat.Get[float32](r), flat.Get[float32](r)}
	r.Check(inputs > 0 && inputs%Block == 0 && outputs%Block == 0 && len(l.units) == outputs && len(l.bias) == outputs &&
		len(l.panels) == outputs/panelWidth*l.panelSize(), "a weight matrix has the wrong size")
	return l
}

// Input is the working memory of [Linear.Apply]. The zero value is ready for use.
type Input struct {
	values []byte
	units  []float32
}

func (in *Input) fill(x Matrix) {
	rows := Pad(x.Rows, tileRows)
	if len(in.values) < rows*x.Cols {
		in.values = make([]byte, rows*x.Cols)
	}
	if len(in.units) < rows {
		in.units = make([]float32, rows)
	}
	for i := range x.Rows {
		in.units[i] = unitFor(extent(x.Row(i)))
		toBytes(in.values[i*x.Cols:][:x.Cols], x.Row(i), 1/in.units[i])
	}
}

// Apply sets each row of dst to the image of that row of x. Rows are quantised
// one by one, so none has a bearing on another. The two may be the same matrix.
func (l *Linear) Apply(dst *Matrix, x Matrix, in *Input) {
	require(x.Cols == l.inputs)
	in.fill(x)
	dst.Resize(Pad(x.Rows, tileRows), len(l.bias)) // whole tiles; the spare rows get whatever earlier inputs were left
	if active.tile != nil {
		l.eachTile(*dst, in)
	} else {
		multiplyPortable(l, *dst, in)
	}
	dst.Resize(x.Rows, len(l.bias))
}

// A tileKernel multiplies six rows of inputs by one panel, or by several in a row. The stride is in floats.
type tileKernel func(dst *float32, dstStride int, values *byte, inputs int, rowUnits *float32, panel *byte, units, bias *float32)

// eachTile runs kernels over the product, a few panels at a time so that those stay in the cache.
func (l *Linear) eachTile(dst Matrix, in *Input) {
	for out := 0; out < dst.Cols; {
		kernel, width := active.wideTile, widePanels*panelWidth
		if kernel == nil || out+width > dst.Cols {
			kernel, width = active.tile, panelWidth
		}
		panel := &l.panels[out/panelWidth*l.panelSize()]
		for row := 0; row < dst.Rows; row += tileRows {
			kernel(&dst.Data[row*dst.Stride+out], dst.Stride, &in.values[row*l.inputs], l.inputs, &in.units[row], panel, &l.units[out], &l.bias[out])
		}
		out += width
	}
}
