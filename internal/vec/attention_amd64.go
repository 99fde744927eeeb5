package vec

// attend gives each of [Lanes] queries a lane, so that softmax needs no sums
// across a vector. Lanes beyond the last query hold earlier ones, and are not read.
func (a *Attention) attend(dst, queries, keys, values Matrix, offsets []float32) {
	n, size := dst.Rows, dst.Cols
	if !active.avx2 || size%Lanes != 0 {
		a.attendPortable(dst, queries, keys, values, offsets)
		return
	}
	a.queries.Resize(size, Lanes)
	a.scores.Resize(n, Lanes)
	for first := 0; first < n; first += Lanes {
		count := min(Lanes, n-first)
		query := func(i int) *float32 { return &queries.Data[(first+min(i, count-1))*queries.Stride] }
		for i := 0; i < count; i += 4 {
			transposeAVX2(&a.queries.Data[i], 4*Lanes, query(i), query(i+1), query(i+2), query(i+3), size)
		}
		matMul(a.scores, keys.Data, keys.Stride, 1, a.queries)
		for j := 0; j < n && len(offsets) > 0; j++ {
			for i := range count {
				a.scores.Data[j*Lanes+i] += offsets[n-1+j-first-i]
			}
		}
		if active.avx512 {
			softmaxAVX512(a.scores.Data)
		} else {
			softmaxAVX2(a.scores.Data)
		}
		matMul(dst.Slice(first, 0, count, size), a.scores.Data, 1, Lanes, values)
	}
}

var narrowProducts = [...]func(dst, a, b *float32, dstStride, aStride, aStep, bStride, depth, cols int){
	matMul1AVX2, matMul2AVX2, matMul3AVX2, matMul4AVX2,
}

// matMul sets dst to the product of b and, on its left, the matrix whose element (i, k) is a[i·stride + k·step].
func matMul(dst Matrix, a []float32, stride, step int, b Matrix) {
	for i := 0; i < dst.Rows; {
		rows := min(dst.Rows-i, len(narrowProducts))
		kernel := narrowProducts[rows-1]
		if active.avx512 && dst.Rows >= 8 && dst.Rows-i > 2 {
			i, rows, kernel = min(i, dst.Rows-8), 8, matMul8AVX512 // the last may overlap the one before
		}
		kernel(&dst.Data[i*dst.Stride], &a[i*stride], &b.Data[0], 4*dst.Stride, 4*stride, 4*step, 4*b.Stride, b.Rows, b.Cols)
		i += rows
	}
}
