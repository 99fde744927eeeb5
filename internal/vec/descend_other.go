//go:build !arm64

package vec

func (r *sampleRows) products() perTarget       { return r.productsPortable() }
func (r *sampleRows) step(gradients *perTarget) { r.stepPortable(gradients) }
