package schema

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/archive"
	"github.com/slscover/slscover/cover/files/internal/gpkg"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/shapefile"
	"github.com/slscover/slscover/cover/files/internal/source"
)

// planAdvice follows the name of a file that was mistaken for a plan.
func planAdvice(w message.Wording) string {
	return fmt.Sprintf("a plan is read only from the JSON that %s writes, since no other format has its status and its bound",
		w.Either("WritePlan", "solve --out plan.json"))
}

// instanceAdvice follows the name of a file that was mistaken for an instance.
func instanceAdvice(w message.Wording) string {
	return "an instance is JSON, so " + w.Either("read routes and sites with Load", "give routes and sites as --network and --sites")
}

// readJSON returns the value of a plan or an instance. A file in another format is named as that, with the advice.
func readJSON(r io.Reader, advice string) (jsonscan.Value, error) {
	data, err := source.ReadAll(r)
	switch {
	case err != nil:
		return "", err
	case gpkg.Detect(data):
		return "", fmt.Errorf("this is a GeoPackage or another SQLite database; %s", advice)
	case archive.Detect(data):
		return "", fmt.Errorf("this is a zip archive, such as a proof or a workbook; %s", advice)
	case shapefile.Detect(data):
		return "", fmt.Errorf("this is a Shapefile; %s", advice)
	}
	const head = 64 // bytes, within which the object of a file that is meant as JSON starts
	isOtherText := data != "" && !strings.Contains(data[:min(len(data), head)], "{")
	root, err := jsonscan.Parse(data)
	if err != nil && isOtherText && !limits.IsExceeded(err) {
		err = fmt.Errorf("%w; %s", err, advice)
	}
	return root, err
}

// otherThanPlan names the kind of JSON that an object is, if it is another that the command reads or writes.
func otherThanPlan(o *jsonscan.Object) string {
	has := func(key string) bool {
		return slices.ContainsFunc(o.Members, func(m jsonscan.Member) bool { return m.Key == key })
	}
	switch {
	case has("status"):
		return ""
	case has("features"):
		return "GeoJSON"
	case has("vertices"):
		return "an instance"
	case has("points"):
		return `a curve, in which each point has a "plan" that can be saved on its own`
	}
	return ""
}
