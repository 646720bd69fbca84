package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/cover/plot"
	"github.com/slscover/slscover/internal/fileio"
)

// outputFlags say where a plan goes.
type outputFlags struct {
	JSON  bool     `group:"Output" help:"Print the plan as JSON."`
	Out   []string `group:"Common" sep:"none" placeholder:"FILE" help:"Write the plan to a .json, .geojson, .csv or .gpkg file. Repeatable."`
	Plot  []string `group:"Common" sep:"none" placeholder:"FILE" help:"Draw a map in a .svg, .png or .html file. Repeatable."`
	Proof string   `group:"Output" placeholder:"FILE" help:"Write a proof of the bound to a zip file, for verify --proof."`
	Tiles string   `group:"Output" placeholder:"URL" help:"The background of a .html map, such as https://tiles.example.org/{z}/{x}/{y}.png."`
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

func checkExtensions(flag string, paths []string, allowed ...string) error {
	for _, path := range paths {
		if last := len(allowed) - 1; !slices.Contains(allowed, extension(path)) {
			return fmt.Errorf("%s %s: the name must end in %s or %s", flag, path, strings.Join(allowed[:last], ", "), allowed[last])
		}
	}
	return nil
}

func (s *solveCommand) check() error {
	if err := errors.Join(checkExtensions("--out", s.Out, ".json", ".geojson", ".csv", ".gpkg"), checkExtensions("--plot", s.Plot, ".svg", ".png", ".html")); err != nil {
		return err
	}
	takesProofsFile := func(path string) bool { return fileio.SameTarget(path, s.Proof) }
	if s.Proof == standardStream || s.Proof != "" && slices.ContainsFunc(slices.Concat(s.Out, s.Plot), takesProofsFile) {
		return errors.New("--proof needs a file of its own")
	}
	return checkOutputs(slices.Concat(s.Out, s.Plot, []string{s.Proof}), s.Input.paths())
}

// checkTiles finds, before a long search, a background that cannot be drawn.
func checkTiles(url string, plots []string, in files.Input) error {
	if url == "" {
		return nil
	}
	if !slices.ContainsFunc(plots, func(path string) bool { return extension(path) == ".html" }) {
		return errors.New("--tiles needs a --plot that ends in .html")
	}
	if err := plot.HTML(io.Discard, cover.Problem{Geographic: in.Problem.Geographic}, cover.Plan{}, plot.Options{Tiles: url}); err != nil {
		return fmt.Errorf("--tiles: %w", err)
	}
	return nil
}

func labelsFor(title, tiles string, in files.Input) plot.Options {
	return plot.Options{Title: title, Unit: in.Unit, Sites: in, Tiles: tiles}
}

func (s *solveCommand) save(c *console, in files.Input, plan cover.Plan) error {
	if s.Proof != "" && !plan.Status.HasPlan() {
		c.note("%s is not written: there is no plan", s.Proof)
	}
	var errs []error
	for _, path := range slices.Concat(s.Out, s.Plot) {
		if plan.Status == cover.Stopped {
			c.note("%s is not written: there is no plan", path)
			continue
		}
		errs = append(errs, fileio.Replace(path, func(w io.Writer) error { return s.write(w, path, in, plan) }))
	}
	return errors.Join(errs...)
}

// write writes a plan in the format that the file's name asks for.
func (s *solveCommand) write(w io.Writer, path string, in files.Input, plan cover.Plan) error {
	labels := labelsFor(s.Input.title(), s.Tiles, in)
	switch extension(path) {
	case ".geojson":
		return in.WriteGeoJSON(w, plan)
	case ".csv":
		return in.WriteCSV(w, plan)
	case ".gpkg":
		return in.WriteGeoPackage(w, plan)
	case ".svg":
		return plot.SVG(w, in.Problem, plan, labels)
	case ".png":
		return plot.PNG(w, in.Problem, plan, labels)
	case ".html":
		return plot.HTML(w, in.Problem, plan, labels)
	}
	return files.WritePlan(w, plan)
}
