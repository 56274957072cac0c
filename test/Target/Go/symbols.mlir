// Any string may be a symbol. A name that is fit for Go stays as it is.
// RUN: %check-go %s

// GO: type Box_int2 struct{}
fg.type @"Box[int]" = !fg.struct<>
// GO: type Box_int struct{}
fg.type @Box_int = !fg.struct<>
// GO: type Pair_ptr_T_slice_int struct{}
fg.type @"Pair[*T,[]int]" = !fg.struct<>
// GO: type int_ string
fg.type @int = !fg.string

// GO:      type Größe struct {
// GO-NEXT:   map_2 int
// GO-NEXT:   map_ int
// GO-NEXT:   size int
fg.type @"Größe" = !fg.struct<map: int, map_: int, size: int>

// GO: func (g Größe) size_() {}
fg.func @"Größe.size"(%g: !fg.named<@"Größe">) method "size" {
  fg.return
}

// GO: func main() {}
fg.func @main() {
  fg.return
}
