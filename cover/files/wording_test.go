package files_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/cover/files/internal/message"
)

func ExampleOptions_nameFlags() {
	options := files.Options{FS: fstest.MapFS{"masts.csv": {Data: []byte("lon,lat\n8.5,47.3\n")}}}
	_, err := files.Load("masts.csv", "masts.csv", options)
	fmt.Println(err)

	options.NameFlags = true
	_, err = files.Load("masts.csv", "masts.csv", options)
	fmt.Println(err)
	// Output:
	// masts.csv: the sites have no radius: give one, as in Options.Radius = "500m", or name its column with Options.RadiusColumn
	// masts.csv: the sites have no radius: give one, as in --radius 500m, or name its column with --radius-column
}

func TestAUsersTextThatLooksLikeAnOptionIsKept(t *testing.T) {
	const name = "--crs planar %s Options.CRS"
	disk := fstest.MapFS{name: {Data: []byte("lon,lat,--radius\n8.5,47.3,1\n8.6,47.3,1\n")}}
	for _, c := range []struct {
		nameFlags      bool
		idColumn, join string
	}{{false, "Options.IDColumn", "Options.Join"}, {true, "--id-column", "--join"}} {
		options := files.Options{FS: disk, Radius: "1km", NameFlags: c.nameFlags}
		in, err := files.Load(name, name, options)
		require.NoError(t, err)
		require.Contains(t, in.Notes, name+": has no lines, so the network is its 2 points; if they are waypoints, "+c.join+" makes routes of them")

		options.IDColumn = "--cost"
		_, err = files.Load(name, name, options)
		require.EqualError(t, err, name+": "+c.idColumn+` names "--cost", but the columns are "lon", "lat", "--radius"`)
	}
}

func TestLengthsPlansAndInstancesFollowTheWording(t *testing.T) {
	disk := fstest.MapFS{"instance": {Data: []byte(`{"vertices":[[0,0]],"edges":[],"sites":[]}`)}, "table": {Data: []byte("x,y\n1,2\n")}}
	for _, c := range []struct {
		nameFlags              bool
		length, plan, instance string
	}{{false, "Options.CRSUnit", "WritePlan writes", "with Load"}, {true, "--crs-unit", "solve --out plan.json writes", "as --network and --sites"}} {
		options := files.Options{FS: disk, NameFlags: c.nameFlags}
		in, err := files.LoadInstance("instance", options)
		require.NoError(t, err)
		_, err = in.Length("1km")
		require.ErrorContains(t, err, c.length)
		_, err = files.LoadPlan("instance", options)
		require.ErrorContains(t, err, "instance: this is an instance; a plan is read only from the JSON that "+c.plan)
		_, err = files.LoadInstance("table", options)
		require.ErrorContains(t, err, c.instance)
	}
}

// Each flag in the source must be given to a wording, and stand for a field that exists.
func TestEveryFlagInAMessageStandsForAField(t *testing.T) {
	flag, field := regexp.MustCompile(`--[a-z%]`), regexp.MustCompile(`Options\.(\w*)`)
	checked := 0
	eachStringInSource(t, func(text, givenTo, where string) {
		if !flag.MatchString(text) || givenTo == "Either" || text == `"--config"` { // the last is a flag of ogr2ogr
			return
		}
		require.Contains(t, []string{"Errorf", "Note", "Text"}, givenTo, "%s: %s", where, text)
		reworded := message.Fields.Text(text)
		require.NotRegexp(t, flag, reworded, where)
		for _, match := range field.FindAllStringSubmatch(reworded, -1) {
			_, exists := reflect.TypeFor[files.Options]().FieldByName(match[1])
			require.True(t, exists, "%s: there is no %s", where, match[0])
			checked++
		}
	})
	require.Greater(t, checked, 50)
}

// eachStringInSource visits the string literals of this package and those below it, but for tests. Each
// comes with the name of the function that it is an argument of, which for package fmt is qualified.
func eachStringInSource(t *testing.T, visit func(text, givenTo, where string)) {
	positions := token.NewFileSet()
	require.NoError(t, filepath.WalkDir(".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(positions, name, nil, parser.SkipObjectResolution)
		require.NoError(t, err)
		ast.PreorderStack(file, nil, func(node ast.Node, outer []ast.Node) bool {
			if literal, ok := node.(*ast.BasicLit); ok && literal.Kind == token.STRING {
				visit(literal.Value, innermostCall(outer), positions.Position(literal.Pos()).String())
			}
			return true
		})
		return nil
	}))
}

func innermostCall(outer []ast.Node) (name string) {
	for _, node := range outer {
		call, ok := node.(*ast.CallExpr)
		if !ok {
			continue
		}
		name = ""
		if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
			name = selector.Sel.Name
			if pkg, ok := selector.X.(*ast.Ident); ok && pkg.Name == "fmt" {
				name = "fmt." + name
			}
		}
	}
	return name
}
