package plot

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/internal/words"
)

// labelSites names the chosen sites if they are few, each where it hides no other name.
func (s *sheet) labelSites() {
	const mostLabels, size, gap = 60, 10, 6
	if len(s.centers) > mostLabels {
		return
	}
	for _, center := range s.centers {
		at := s.onPage(center)
		s.taken = append(s.taken, vg.Rectangle{Min: at.Sub(vg.Point{X: 4, Y: 4}), Max: at.Add(vg.Point{X: 4, Y: 4})})
	}
	for k, name := range siteNames(s.plan, s.options) {
		name = s.label(name, s.plan.Sites[k].Index)
		width := s.width(size, name)
		for _, offset := range []vg.Point{{X: gap, Y: 2}, {X: gap, Y: -size}, {X: -gap - width, Y: 2}, {X: -gap - width, Y: -size}} {
			if s.place(s.onPage(s.centers[k]).Add(offset), size, name) {
				break
			}
		}
	}
}

// siteNames returns what to call each site of the plan: its name, its id if it has
// none, and both if another has the same name.
func siteNames(plan cover.Plan, options Options) []string {
	const longestName, longestID = 32, 24
	names, count := make([]string, len(plan.Sites)), map[string]int{}
	for k, c := range plan.Sites {
		if options.Sites != nil {
			names[k] = words.Printable(options.Sites.SiteName(c.Index), longestName)
		}
		count[names[k]]++
	}
	for k, c := range plan.Sites {
		switch id := words.Printable(c.ID, longestID); {
		case names[k] == "":
			names[k] = id
		case count[names[k]] > 1 && id != "":
			names[k] = fmt.Sprintf("%s (%s)", names[k], id)
		}
	}
	return names
}

// labelGraticule writes each line's degrees at its anchor, moved inside the frame.
func (s *sheet) labelGraticule() {
	const size, inset = 9, 3
	for _, line := range s.graticule {
		at, width := s.onPage(line.anchor), s.width(size, line.name)
		at.X = min(max(at.X-width/2, margin+inset), pageWidth-margin-inset-width)
		at.Y = min(max(at.Y-size/3, footHeight+inset), s.height-s.headHeight()-inset-size)
		s.place(at, size, line.name)
	}
}

// place writes a label from a point on its baseline, unless it would leave the
// map or hide another.
func (s *sheet) place(at vg.Point, size vg.Length, text string) bool {
	box := vg.Rectangle{Min: at.Sub(vg.Point{X: 1, Y: 2}), Max: at.Add(vg.Point{X: s.width(size, text) + 1, Y: size - 1})}
	hides := func(r vg.Rectangle) bool {
		return r.Min.X < box.Max.X && box.Min.X < r.Max.X && r.Min.Y < box.Max.Y && box.Min.Y < r.Max.Y
	}
	if text == "" || box.Min.X <= margin || box.Max.X >= pageWidth-margin || slices.ContainsFunc(s.taken, hides) {
		return false
	}
	s.taken = append(s.taken, box)
	s.paint(box.Path(), style{fill: color.NRGBA{0xff, 0xff, 0xff, 0xb8}})
	s.write(at, size, text)
	return true
}
