package schema

import (
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/geom"
)

func TestOneEntryReadsWritesAndVersionsAKey(t *testing.T) {
	type pad struct{ height float64 }
	type field struct {
		lit  bool
		pads []pad
	}
	padKeys := []key[pad]{optional("height", 3, number, func(p *pad) *float64 { return &p.height })}
	keys := []key[field]{
		optional("lit", 2, boolean, func(f *field) *bool { return &f.lit }),
		objects("pads", 1, padKeys, 10, func(f *field) *[]pad { return &f.pads }),
	}
	for _, c := range []struct {
		value   field
		text    string
		version int
	}{
		{field{}, `{}`, 1},
		{field{lit: true}, `{"lit":true}`, 2},
		{field{pads: []pad{{}}}, `{"pads":[{}]}`, 1},
		{field{true, []pad{{4}, {}}}, `{"lit":true,"pads":[{"height":4},{}]}`, 3},
	} {
		text, version, err := object[field]{keys, &c.value}.appendTo(nil)
		require.NoError(t, err)
		require.Equal(t, c.text, string(text))
		require.Equal(t, c.version, version, c.text)

		var back field
		file := versionedObject{Object: jsonscan.Value(text).Object(), version: version}
		readKeys(&file, keys, &back)
		require.NoError(t, file.Err)
		require.Equal(t, c.value, back)
	}

	var ignored field
	early := versionedObject{Object: jsonscan.Value(`{"lit":true}`).Object(), version: 1}
	readKeys(&early, keys, &ignored)
	require.Zero(t, ignored)
	require.Len(t, early.Members, 1)
	require.Equal(t, 2, early.wantedVersion)
}

// A new field without a key would be lost in silence when an instance is written.
func TestEveryFieldOfAProblemHasAKey(t *testing.T) {
	written := func(p cover.Problem) string {
		text, _, err := appendKeys(nil, writtenKeys, &draft{Problem: p})
		require.NoError(t, err)
		return string(text)
	}
	eachFieldSet(t, nil, func(name string, p cover.Problem) {
		require.NotEqual(t, written(cover.Problem{}), written(p), "Problem.%s has no key", name)
	})
	refused := []string{"Shape"}
	eachFieldSet(t, refused, func(name string, site cover.Site) {
		require.NotEqual(t, written(cover.Problem{Sites: []cover.Site{{}}}), written(cover.Problem{Sites: []cover.Site{site}}), "Site.%s has no key", name)
	})
}

// eachFieldSet visits a value for each exported field of a struct, in which only that field is not zero.
func eachFieldSet[T any](t *testing.T, except []string, visit func(name string, value T)) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[T]()) {
		if field.IsExported() && !slices.Contains(except, field.Name) {
			var value T
			setNonZero(t, reflect.ValueOf(&value).Elem().FieldByIndex(field.Index))
			visit(field.Name, value)
		}
	}
}

func setNonZero(t *testing.T, v reflect.Value) {
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Int:
		v.SetInt(2)
	case reflect.Float64:
		v.SetFloat(2)
	case reflect.String:
		v.SetString("x")
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
	case reflect.Struct:
		setNonZero(t, v.Field(0))
	default:
		require.Equal(t, reflect.TypeFor[geom.Region](), v.Type(), "this test has no value of that type")
		v.Set(reflect.ValueOf(geom.Box{}))
	}
}
