"""Prints a program whose string literals hold every byte, and text that a backend might read."""

TEXTS = [
    "".join(f"\\x{byte:02x}" for byte in range(256)),
    r"\\00\\22 \"; } %d {0} $x `y` */ // \\",
    r"\ufeff\u2028\u00a0\U0010ffff\xc3",
    "</pre><script>&amp; Box_int fggStart 名前 “x”",
]

print('package main\n\nimport "fmt"\n')
print('func show[T ~string](text T) { fmt.Printf("%x\\n", text) }\n\nfunc main() {')
for text in TEXTS:
    print(f'\tshow("{text}")')
    print(f'\tfmt.Printf("%#v\\n", struct{{ n int "{text}" }}{{}})')
print("}")
