package layout

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// A statement in the header of an if or a switch always runs, but reads as if it might not.
// So a header may only declare variables.
func TestHeadersOnlyDeclare(t *testing.T) {
	names := goFiles(t)
	for _, name := range names {
		source, err := fs.ReadFile(root, name)
		require.NoError(t, err)
		for _, line := range foldedHeaders(t, name, string(source)) {
			t.Errorf("%s:%d: this header's statement is no := declaration, so give it a line of its own", name, line)
		}
	}
	require.Subset(t, names, []string{"bnb/solve.go", "bnb/solve_test.go", "internal/vec/kernels_amd64.go", "internal/vec/kernels_arm64.go"})
}

func TestEachKindOfFoldedHeaderIsFound(t *testing.T) {
	for statement, folded := range map[string]bool{
		"if x = 1; ok {}":                 true,
		"if x *= 2; ok {}":                true,
		"if x++; ok {}":                   true,
		"if f(); ok {}":                   true,
		"if c <- 1; ok {}":                true,
		"if ok {} else if x = 1; ok {}":   true,
		"switch x = 1; {}":                true,
		"label: switch x--; x {}":         true,
		"switch f(); v.(type) {}":         true,
		"g := func() { if x = 1; ok {} }": true,
		"if ok {}":                        false,
		"if err := f(); err != nil {}":    false,
		"switch x := f(); x {}":           false,
		"switch v := v.(type) {}":         false,
		"for x = 1; x < 2; x++ { f(x) }":  false,
	} {
		lines := foldedHeaders(t, "p.go", "package p\nfunc _() { "+statement+" }")
		require.Equal(t, folded, slices.Equal(lines, []int{2}), statement)
	}
}

// foldedHeaders returns the line of each if or switch header whose statement is no declaration.
// The file is only parsed, so its build tags do not matter.
func foldedHeaders(t *testing.T, name, source string) (lines []int) {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, name, source, parser.SkipObjectResolution)
	require.NoError(t, err)
	for node := range ast.Preorder(file) {
		var statement ast.Stmt
		switch node := node.(type) {
		case *ast.IfStmt:
			statement = node.Init
		case *ast.SwitchStmt:
			statement = node.Init
		case *ast.TypeSwitchStmt:
			statement = node.Init
		}
		assignment, assigns := statement.(*ast.AssignStmt)
		declares := assigns && assignment.Tok == token.DEFINE
		if statement != nil && !declares {
			lines = append(lines, positions.Position(statement.Pos()).Line)
		}
	}
	return lines
}
