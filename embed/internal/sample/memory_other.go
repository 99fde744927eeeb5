//go:build !linux

package sample

func preferHugePages([]byte) {}
