//go:build !amd64 && !arm64

package vec

func supported() []kernelSet { return []kernelSet{portable} }
