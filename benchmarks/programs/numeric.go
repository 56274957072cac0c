// Numeric kernels over any kind of number: products of matrices, a stencil,
// statistics of vectors, and polynomials over any ring.
package main

import "fmt"

type Number interface {
	~int32 | ~int64 | ~float32 | ~float64
}

type Matrix[T Number] struct {
	size  int
	cells []T
}

func NewMatrix[T Number](size int, cell func(i, j int) T) Matrix[T] {
	m := Matrix[T]{size, make([]T, size*size)}
	for i := range size {
		for j := range size {
			m.Set(i, j, cell(i, j))
		}
	}
	return m
}

func (m Matrix[T]) At(i, j int) T     { return m.cells[i*m.size+j] }
func (m Matrix[T]) Set(i, j int, x T) { m.cells[i*m.size+j] = x }
func (m Matrix[T]) Row(i int) []T     { return m.cells[i*m.size : (i+1)*m.size] }

// AddScaled adds factor times x to y.
func AddScaled[T Number](y, x []T, factor T) {
	for i := range y {
		y[i] += factor * x[i]
	}
}

func (m Matrix[T]) Times(other Matrix[T]) Matrix[T] {
	product := Matrix[T]{m.size, make([]T, len(m.cells))}
	for i := range m.size {
		for k := range m.size {
			AddScaled(product.Row(i), other.Row(k), m.At(i, k))
		}
	}
	return product
}

// Smooth sets each inner cell of out to the mean of its neighbours in m.
func (m Matrix[T]) Smooth(out Matrix[T]) {
	for i := 1; i < m.size-1; i++ {
		for j := 1; j < m.size-1; j++ {
			out.Set(i, j, (m.At(i-1, j)+m.At(i+1, j)+m.At(i, j-1)+m.At(i, j+1))/4)
		}
	}
}

func Dot[T Number](x, y []T) (sum T) {
	for i := range x {
		sum += x[i] * y[i]
	}
	return sum
}

func Largest[T Number](x []T) T {
	largest := x[0]
	for _, each := range x {
		if each > largest {
			largest = each
		}
	}
	return largest
}

func kernels[T Number]() uint64 {
	const size = 128
	a := NewMatrix(size, func(i, j int) T { return T((i*7 + j*3) % 11) })
	b := NewMatrix(size, func(i, j int) T { return T((i*5 + j) % 13) })
	var sum uint64
	for range 12 {
		product := a.Times(b)
		for range 20 {
			a.Smooth(b)
			b.Smooth(a)
			sum = sum*31 + uint64(Dot(a.cells, b.cells)) + uint64(Largest(product.cells))
		}
	}
	return sum
}

type Ring[T any] interface {
	Plus(T) T
	Times(T) T
}

func Convolve[T Ring[T]](p, q []T) []T {
	product := make([]T, len(p)+len(q)-1)
	for i, a := range p {
		for j, b := range q {
			product[i+j] = product[i+j].Plus(a.Times(b))
		}
	}
	return product
}

type Residue uint64

const modulus = 998244353

func (a Residue) Plus(b Residue) Residue  { return (a + b) % modulus }
func (a Residue) Times(b Residue) Residue { return a * b % modulus }

type Complex struct{ re, im float64 }

func (a Complex) Plus(b Complex) Complex { return Complex{a.re + b.re, a.im + b.im} }
func (a Complex) Times(b Complex) Complex {
	return Complex{a.re*b.re - a.im*b.im, a.re*b.im + a.im*b.re}
}

func main() {
	checksum := kernels[int32]() + kernels[int64]() + kernels[float32]() + kernels[float64]()
	residues, points := make([]Residue, 3000), make([]Complex, 3000)
	for i := range residues {
		residues[i] = Residue(i * i)
		points[i] = Complex{float64(i%17 + 8), float64(i % 5)}
	}
	for _, each := range Convolve(residues, residues) {
		checksum = checksum*31 + uint64(each)
	}
	for _, each := range Convolve(points, points) {
		checksum = checksum*31 + uint64(each.re+each.im)
	}
	fmt.Println(checksum)
}
