package vec

// Attention is the working memory of [Attention.Apply]. The zero value is ready for use.
type Attention struct{ queries, scores Matrix }

// Apply runs one head of self-attention on the tokens of one text. It sets row i
// of dst to the mean of the values, weighted by the softmax of the products of
// query i and the keys. All four matrices have one shape, and dst overlaps no other.
//
// Offsets, unless empty, are added to the products: for n tokens there are
// 2n−1, and that of query i and key j is at n−1+j−i.
func (a *Attention) Apply(dst, queries, keys, values Matrix, offsets []float32) {
	for _, m := range [...]*Matrix{&dst, &queries, &keys, &values} {
		require(m.Rows == dst.Rows && m.Cols == dst.Cols && m.sound())
	}
	require(dst.Rows > 0 && dst.Cols > 0 && (len(offsets) == 0 || len(offsets) == 2*dst.Rows-1))
	a.attend(dst, queries, keys, values, offsets)
}

func (a *Attention) attendPortable(dst, queries, keys, values Matrix, offsets []float32) {
	n := dst.Rows
	a.scores.Resize(1, n)
	scores := a.scores.Data
	for i := range n {
		for j := range scores {
			scores[j] = dotPortable(queries.Row(i), keys.Row(j))
		}
		if len(offsets) > 0 {
			axpyPortable(1, offsets[n-1-i:][:n], scores)
		}
		softmaxPortable(scores)
		mixRows(dst.Row(i), scores, values)
	}
}

// mixRows sets dst to the sum of the rows of m, each times its weight.
func mixRows(dst, weights []float32, m Matrix) {
	j := 0
	for ; j+4 <= len(dst); j += 4 {
		var s0, s1, s2, s3 float32
		for k, w := range weights {
			v := m.Data[k*m.Stride+j:][:4]
			s0, s1, s2, s3 = s0+w*v[0], s1+w*v[1], s2+w*v[2], s3+w*v[3]
		}
		dst[j], dst[j+1], dst[j+2], dst[j+3] = s0, s1, s2, s3
	}
	for ; j < len(dst); j++ {
		dst[j] = 0
		for k, w := range weights {
			dst[j] += w * m.Data[k*m.Stride+j]
		}
	}
}
