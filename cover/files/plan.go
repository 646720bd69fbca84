package files

import (
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"
	"time"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
)

type planJSON struct {
	Version         int            `json:"version"`
	Status          cover.Status   `json:"status"`
	Cost            *float64       `json:"cost"`
	Bound           *float64       `json:"bound"`
	Sites           []choiceJSON   `json:"sites"`
	Length          float64        `json:"length"`
	UncoveredLength float64        `json:"uncovered_length"`
	Uncovered       []stretchJSON  `json:"uncovered"`
	Methods         []cover.Method `json:"methods"`
	Stages          []stageJSON    `json:"stages,omitempty"`
	Nodes           int            `json:"nodes"`
	Seconds         float64        `json:"seconds"`
}

type choiceJSON struct {
	ID          string     `json:"id"`
	Index       int        `json:"index"`
	Center      geom.Point `json:"center"`
	Radius      float64    `json:"radius"`
	Cost        float64    `json:"cost"`
	Covers      float64    `json:"covers"`
	CoversAlone float64    `json:"covers_alone"`
}

type stretchJSON struct {
	Length   float64      `json:"length"`
	Farthest geom.Point   `json:"farthest"`
	Nearest  int          `json:"nearest"`
	Radius   *float64     `json:"radius"`
	Path     []geom.Point `json:"path"`
}

type stageJSON struct {
	Name    string  `json:"name"`
	Rows    int     `json:"rows"`
	Columns int     `json:"columns"`
	Seconds float64 `json:"seconds"`
}

// finite returns nil, which is written as null, in place of +Inf.
func finite(x float64) *float64 {
	if math.IsInf(x, 1) {
		return nil
	}
	return &x
}

// orInfinite undoes finite.
func (v value) orInfinite() (float64, error) {
	if v == "null" {
		return math.Inf(1), nil
	}
	return v.number()
}

// WritePlan writes a plan so that [ReadPlan] returns it whole.
func WritePlan(w io.Writer, plan cover.Plan) error {
	out := planJSON{
		Version: formatVersion, Status: plan.Status, Cost: finite(plan.Cost), Bound: finite(plan.Bound),
		Sites: []choiceJSON{}, Length: plan.Length, UncoveredLength: plan.UncoveredLength, Uncovered: []stretchJSON{},
		Methods: orEmpty(plan.Methods), Nodes: plan.Nodes, Seconds: plan.Elapsed.Seconds(),
	}
	for _, c := range plan.Sites {
		out.Sites = append(out.Sites, choiceJSON{c.ID, c.Index, c.Center, c.Radius, c.Cost, c.Covers, c.CoversAlone})
	}
	for _, s := range plan.Uncovered {
		out.Uncovered = append(out.Uncovered, stretchJSON{s.Length, s.Farthest, s.Nearest, finite(s.Radius), s.Path})
	}
	for _, s := range plan.Stages {
		out.Stages = append(out.Stages, stageJSON{s.Name, s.Rows, s.Columns, s.Elapsed.Seconds()})
	}
	var text strings.Builder
	if err := writeJSON(&text, out); err != nil {
		return err
	}
	_, err := io.WriteString(w, bareControl.ReplaceAllStringFunc(text.String(), func(control string) string {
		return fmt.Sprintf(`\u%04x`, []rune(control)[0])
	}))
	return err
}

// bareControl matches the control characters that JSON lets stand in a string,
// though a terminal may obey them.
var bareControl = regexp.MustCompile(`[\x{7f}-\x{9f}\x{202a}-\x{202e}\x{2066}-\x{2069}]`)

// ReadPlan reads a plan. Only its status, cost and sites must be there, and of
// each site the centre, the radius, and the id or the index.
func ReadPlan(r io.Reader) (cover.Plan, error) {
	root, err := readJSON(r)
	if err != nil {
		return cover.Plan{}, err
	}
	o, err := versioned(root, "plan")
	if err != nil {
		return cover.Plan{}, err
	}
	plan := cover.Plan{
		Status:          need(o, "status", readStatus),
		Cost:            need(o, "cost", value.orInfinite),
		Sites:           need(o, "sites", listOf(objectOf(readChoice), maxFeatures)),
		Length:          optional(o, "length", value.number, 0),
		UncoveredLength: optional(o, "uncovered_length", value.number, 0),
		Uncovered:       optional(o, "uncovered", listOf(objectOf(readStretch), maxPositions), nil),
		Methods:         optional(o, "methods", listOf(readMethod, maxColumns), nil),
		Stages:          optional(o, "stages", listOf(objectOf(readStage), maxColumns), nil),
		Nodes:           optional(o, "nodes", value.integer, 0),
		Elapsed:         optional(o, "seconds", readSeconds, 0),
	}
	if bound := o.take("bound"); bound != "" {
		if plan.Bound, err = bound.orInfinite(); err != nil {
			o.fail(fmt.Errorf("bound %w", err))
		}
	}
	if o.refuseTypos(); o.err != nil {
		return cover.Plan{}, fmt.Errorf("not a plan in JSON: %w", o.err)
	}
	return plan, nil
}

func readStatus(v value) (cover.Status, error) {
	switch status := cover.Status(v.text()); status {
	case cover.Optimal, cover.Feasible, cover.Stopped, cover.Infeasible:
		return status, nil
	}
	return "", v.isNot("optimal, feasible, stopped or infeasible")
}

func readMethod(v value) (cover.Method, error) {
	name, err := v.label()
	return cover.Method(name), err
}

func readSeconds(v value) (time.Duration, error) {
	seconds, err := v.number()
	return time.Duration(math.Round(seconds * float64(time.Second))), err
}

func readChoice(o *object) (cover.Choice, error) {
	choice := cover.Choice{
		ID:          optional(o, "id", value.label, ""),
		Index:       optional(o, "index", value.integer, -1),
		Center:      need(o, "center", value.point),
		Radius:      need(o, "radius", value.number),
		Cost:        optional(o, "cost", value.number, 0),
		Covers:      optional(o, "covers", value.number, 0),
		CoversAlone: optional(o, "covers_alone", value.number, 0),
	}
	if choice.ID == "" && choice.Index < 0 {
		o.fail(errors.New("has neither an id nor an index"))
	}
	return choice, o.err
}

func readStretch(o *object) (cover.Stretch, error) {
	stretch := cover.Stretch{
		Path:     need(o, "path", value.points),
		Length:   need(o, "length", value.number),
		Farthest: need(o, "farthest", value.point),
		Nearest:  need(o, "nearest", value.integer),
		Radius:   need(o, "radius", value.orInfinite),
	}
	return stretch, o.err
}

func readStage(o *object) (cover.Stage, error) {
	stage := cover.Stage{
		Name:    need(o, "name", value.label),
		Rows:    need(o, "rows", value.integer),
		Columns: need(o, "columns", value.integer),
		Elapsed: need(o, "seconds", readSeconds),
	}
	return stage, o.err
}
