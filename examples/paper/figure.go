package main

import (
	"io"
	"path/filepath"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"

	"github.com/slscover/slscover/internal/fileio"
)

// steps is the number of points on a curve. They are at 0.1, 0.2, …, 1.
const steps = 10

type curve struct {
	name   string
	values [steps]float64
}

// draw writes a line chart into the study's folder.
func (s *study) draw(file, title, x, y string, curves []curve) error {
	p := plot.New()
	p.Title.Text = title
	p.X.Label.Text, p.Y.Label.Text = x, y
	p.Y.Min = 0
	p.Add(plotter.NewGrid())
	for k, c := range curves {
		xys := make(plotter.XYs, steps)
		for i, value := range c.values {
			xys[i] = plotter.XY{X: float64(i+1) / steps, Y: value}
		}
		line, points, err := plotter.NewLinePoints(xys)
		if err != nil {
			return err
		}
		line.Color = plotutil.Color(k)
		points.Color = line.Color
		points.Shape = plotutil.Shape(k)
		p.Add(line, points)
		p.Legend.Add(c.name, line, points)
	}
	p.X.Min, p.X.Max = 0, 1.25
	p.Y.Max *= 1.05 // room for the legend
	p.X.Tick.Marker = plot.TickerFunc(func(float64, float64) []plot.Tick { return plot.DefaultTicks{}.Ticks(0, 1) })
	picture, err := p.WriterTo(16*vg.Centimeter, 10*vg.Centimeter, "svg")
	if err != nil {
		return err
	}
	return fileio.Replace(filepath.Join(s.Out, file), func(w io.Writer) error {
		_, err := picture.WriteTo(w)
		return err
	})
}
