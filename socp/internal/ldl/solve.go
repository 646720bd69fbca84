package ldl

// Solve overwrites x with K⁻¹x.
func (f *Factor) Solve(x []float64) {
	y := f.permuted
	for k, i := range f.order {
		y[k] = x[i]
	}
	for k := range f.supernodes {
		f.forward(&f.supernodes[k], y)
	}
	for k, d := range f.pivot {
		y[k] /= d
	}
	for k := len(f.supernodes) - 1; k >= 0; k-- {
		f.backward(&f.supernodes[k], y)
	}
	for k, i := range f.order {
		x[i] = y[k]
	}
}

// worthGathering reports whether copying out a supernode's rows pays for itself.
func (s *supernode) worthGathering() bool { return s.width > 1 && len(s.rows) >= 2*shortVector }

// forward applies the inverse of a supernode's columns of L.
func (f *Factor) forward(s *supernode, y []float64) {
	rows, panel := s.rows, f.values[s.offset:]
	if s.worthGathering() {
		dense := f.gather(rows, y)
		for j := range int(s.width) {
			subtractMultiple(dense[j+1:], dense[j], panel[j*len(rows)+j+1:])
		}
		for i, row := range rows {
			y[row] = dense[i]
		}
		return
	}
	for j, column := range rows[:s.width] {
		l, v := panel[j*len(rows):][:len(rows)], y[column]
		for i := j + 1; i < len(rows); i++ {
			y[rows[i]] -= v * l[i]
		}
	}
}

// backward applies the inverse of a supernode's rows of Lᵀ.
func (f *Factor) backward(s *supernode, y []float64) {
	rows, panel := s.rows, f.values[s.offset:]
	if s.worthGathering() {
		dense := f.gather(rows, y)
		for j := int(s.width) - 1; j >= 0; j-- {
			dense[j] -= dot(dense[j+1:], panel[j*len(rows)+j+1:])
			y[rows[j]] = dense[j]
		}
		return
	}
	for j := int(s.width) - 1; j >= 0; j-- {
		l, sum := panel[j*len(rows):][:len(rows)], 0.0
		for i := j + 1; i < len(rows); i++ {
			sum += l[i] * y[rows[i]]
		}
		y[rows[j]] -= sum
	}
}

func (f *Factor) gather(rows []int32, y []float64) []float64 {
	dense := f.scratch[:len(rows)]
	for i, row := range rows {
		dense[i] = y[row]
	}
	return dense
}
