"""HP-94 BASIC's expressions and statements, as its reference manual gives them."""
import decimal
import random
import re

from hp94_support import Hp94Test

OPERATORS = {
    "2+3*4**2": " 50", "-2**2": "-4", "2**3**2": " 64", "2**-2": " 0.25", "(-2)**3": "-8",
    "(2+3)*4": " 20", "7-2-1": " 4", "1/3": " 0.33333333333333", "2/3": " 0.66666666666667",
    ".1+.2=.3": "-1", "1.01**360": " 35.949641327685", "1.23E12": " 1230000000000",
    "-5.687E-12": "-5.687E-12", "1E14": " 1E+14", "1E-64/10": " 0", "1E63": " 1E+63",
    "1<2;1>2;2<=2;1>=2;1<>2;1=2": "-1 0-1 0-1 0", '"A"<"B";"AB">"A";"a"="A"': "-1-1 0",
    "0 AND 0;0 AND 1;1 AND 0;1 AND 1;12.9 AND 10": " 0 0 0 1 8",
    "0 OR 0;0 OR 1;1 OR 0;1 OR 1;12 OR 10": " 0 1 1 1 14",
    "0 XOR 0;0 XOR 1;1 XOR 0;1 XOR 1;12 XOR 10": " 0 1 1 0 6",
    "NOT 0;NOT -1;NOT 5;NOT 1=2;1 OR 2 AND 4": "-1 0-6-1 1",
    '"RF""F"+"A&&B"+"&41&26&22"': 'RF"FA&BA&"',
}

NUMERIC = {
    "ABS(-2.5);abs(3)": " 2.5 3", "SGN(-4);SGN(0);SGN(.1)": "-1 0 1", "INT(1.9);INT(-1.9)": " 1-1",
    "FRC(1.25);FRC(-1.25)": " 0.25-0.25", "MOD(8,3);MOD(-8,3);MOD(8,0)": " 2-2 0",
    "MAX(-1,-2,-3);MIN(-1,-2,-3)": "-1-3", "SQR(2);SQR(144)": " 1.4142135623731 12",
    "EXP(1);EXP(0)": " 2.718281828459 1", "LOG(10);LOG(1)": " 2.302585092994 0",
    "LGT(1000);LGT(2)": " 3 0.30102999566398", "PI": " 3.1415926535898",
    "RAD(90);ARD(PI)": " 1.5707963267949 180", "SIN(30);SIN(180);SIN(-90)": " 0.5 0-1",
    "COS(60);COS(90);COS(36E20)": " 0.5 0 1", "TAN(45);TAN(-135);TAN(60)": " 1 1 1.7320508075689",
    "ASN(.5);ASN(-1);ACS(.5);ACS(-1);ACS(1)": " 30-90 60 180 0", "ATN(1);ATN(-1E60)": " 45-90",
    "ADS(1.3);ADS(-10.1530)": " 1.5-10.258333333333", "DMS(1.5);DMS(ADS(10.153))": " 1.3 10.153",
    "DMS(ADS(12.5955)+ADS(.0005))": " 13", "FIX0(1/3,4);FIX0(-1.5,0)": " 0.3333-1",
    "FIX5(1/3,4);FIX5(2.345,2);FIX5(-.5,0)": " 0.3333 2.35-1",
    "FIX9(1/3,4);FIX9(-1.5,0);FIX9(.001,1)": " 0.3334-2 0.1",
    "FIX0(0.000087654321,9)": " 0.000087654", "FIX5(0.000087654321,9)": " 0.000087654",
    "FIX9(0.000087654321,9)": " 0.000087655", "FIXE(1/3,4);FIXE(12350,2)": " 0.33333 12400",
    "FIXE(1/3,13)=1/3": "-1", "RND(7)=RND(7);RND<>RND;RND>=0 AND RND(0)<1": "-1-1-1",
    "SIZE>65535": "-1",
}

STRINGS = {
    "ASC$(65);ASC$(321);ASC$(38);ASC$(34);ASC$(187)": 'AA&"£', 'LEN("A"+ASC$(0)+"B")': " 1",
    "CHR$(1.732);CHR$(-.698);CHR$(1E20)": " 1.732-0.698 1E+20", 'COD("AB");COD("")': " 65 0",
    "HEX$(164);HEX$(256+10);HEX$(-1)": "A40AFF", 'LEN("");LEN("four")': " 0 4",
    'IDX("12341234","1",2);IDX("12341234","34");IDX("12","1",2)': " 5 3 0",
    'IDX("12","");IDX("12","1",0)': " 0 0", 'NUM("  -1.5e2x");NUM("12 3");NUM("1.2.3")': "-150 12 1.2",
    'VER("12a4","1234567890");VER("12","21")': " 3 0", 'VER("","A");VER("A","");VER("","")': " 0 1 0",
    'STR$("hello",2);STR$("hello",2,2);STR$("hello",9)': "elloel",
    '"A","B";SPACE(2);"C"': "AB  C",
}

# Format, items, result.
FORMATS = [
    ("##,###", "12345", "12,345"), ("##,###", "123", "   123"), ("##'###", "1234", " 1'234"),
    ("Price= $$$.##", "5.678", "Price=  $5.67"), ("+++ ---", "5,5", " +5   5"),
    ("+++ ---", "-5,-15", " -5 -15"), ("###.##", "-.5", " -0.50"), ("##", "123", "##"),
    ("##", "-12", "##"), ("x.##", ".5", "x.##"), ("00000", "42", "00042"), ("0000", "-4", "-004"),
    ("*****.##", "12.5", "***12.50"), ("##.##^^^^", "12399", " 1.23E+04"),
    ("###.#^^^^^", "-.00123", "-12.3E-04^"), ("<#####>", '"ab"', "<ab   >"),
    ("###", '"abcdef"', "abc"), ("## ", "1,2,3", " 1  2  3 "), ("## a ## b", "1", " 1 a "),
    ("##00**", "1,2,3", " 102*3"), ("+###.#", "1.25", "  +1.2"), ("###-", "-7", "  7-"),
    ("$$,$$$.##", "1234.5", "$1,234.50"), ("##.", "3", " 3 "),
]

ERRORS = [
    ("DIM A(3) : A(4)=1", "AR"), ("A(1)=1", "AR"), ("DIM A(3) : A(0)=1", "AR"), ("NEXT I", "BR"),
    ('A=NUM("x")', "CN"), ("INTEGER I : I=32768", "CO"), ("A=9E63*10", "DO"), ("A=1/0", "DO"),
    ("READ A : DATA x", "DT"), ("A=1", "EP"), ("DEF FNa(X)=FNa(X)", "FN"), ("A=SQR(-1)", "IL"),
    ("A=ASN(2)", "IL"), ("A=LOG(0)", "IL"), ("DIM A(2),A(3)", "IS"), ("IF 1 THEN DIM A(2)", "IS"),
    ("GOTO [Nowhere]", "LN"), ("DIM A(8192)", "MO"), ("GOSUB 10", "MO"), ("CALL NONE", "NF"),
    ("RETURN", "RT"), ("%CALL SYRT", "RT"), ("PRINT 1 2", "SY"), ('A$="&00"', "SY"),
    ("FORMAT #^^", "SY"), ("DIM A$256", "SY"), ("REM " + "x" * 121, "SY"), ('A="x"', "TY"),
    ("%CALL SYTO(1,2)", "UM"), ("A=" + "(" * 120, "(SY|MO)"), ('OPEN #5,"NONE"', "103"),
]


class Language(Hp94Test):
    def test_values_on_both_processors(self):
        for model in ("320", "9816"):
            with self.subTest(model):
                self.check_values(OPERATORS | NUMERIC | STRINGS, options=("--model", model))

    def test_formats(self):
        source = "".join(f"PRINT USING [f{n}] {items}\n[f{n}] FORMAT {picture}\n"
                         for n, (picture, items, _) in enumerate(FORMATS))
        printed = self.run94(source + "END", "--model", "9816").stdout.splitlines()
        self.assertEqual([(*row[:2], line) for row, line in zip(FORMATS, printed)], FORMATS)

    def test_variables(self):
        self.check('''
            OPTION BASE 0
            INTEGER I,J,K
            DIM K(2,3),Big(8190),A$5,H$20,E$7(3,3)
            I=-1.9 : LET J=1.9 : i=5 : PRINT I;J;i;Unset;Unset$
            K(0,0)=1 : K(2,3)=2.5 : Big(8190)=3 : E$(3,0)="1234567890" : PRINT K(0,0);K(2,3);E$(3,0)
            A$="abcdefgh" : D$="1234567890" : PRINT A$;D$
            STR$(A$,2,2)="12345" : PRINT A$
            H$="hello there" : STR$(H$,3,6)="ab" : PRINT H$
            H$="hello there" : STR$(H$,15,2)="ab" : PRINT H$
            STR$(A$,4)="qrs" : STR$(A$,6)="x" : STR$(A$,1,0)="x" : PRINT A$
            FOR I=1 TO 100 : Sum=Sum+.01 : NEXT I : PRINT Sum
            END''', "-1 1 5 0| 1 21234567|abcde12345678|a12de|heabo there|hello there   ab|a12qr| 1",
            "--model", "9816")

    def test_branches_and_loops(self):
        self.check('''
            INTEGER N
            FOR I=3 TO 5 STEP -.3 : PRINT I; : NEXT I : PRINT I
            FOR N=1.9 TO 5.9 STEP 2.9 : FOR J=2 TO 1 STEP -1 : PRINT N*J; : NEXT J : NEXT N : PRINT N
            IF 0 THEN PRINT "no" : PRINT "nor this"
            IF 1 THEN IF 2>1 THEN PRINT "a"; : GOSUB [Sub 1] : PRINT "c"
            IF 1 GOSUB [Sub 1] : PRINT : REM a comment : PRINT "no"
            FOR I=0 TO 3 : ON I+.5 GOSUB [Sub 1],900 : PRINT I; : NEXT I
            ON 2 GOTO 10,[On] : PRINT "no"
            [On] IF 1 GOTO 200 : PRINT "no"
            200 GOTO [Finished] : PRINT "no"
            [Sub 1] PRINT "b"; : RETURN
            800 [Finished] PRINT : END
            900 PRINT "d"; : RETURN''', " 3 2.7| 2 1 6 3 10 5 7|abc|b| 0b 1d 2 3")

    def test_data_and_functions(self):
        self.check('''
            DIM B$20
            DEF FNCube(X)=X**3+Y
            DEF FNword$(X$,start)=STR$(X$,start,IDX(X$," ")-start)
            DEF FNless(A,B)=A-B
            DEF FNtwo=2
            X=9 : Y=1 : PRINT FNCube(2);X;FNword$("a-long-word here",3);FNless(9,FNless(5,FNtwo))
            DATA 2.5E20, ABC ,3," a,""b&&" 
            READ A,A$,C$,B$ : PRINT A;A$;C$;B$
            DATA
            READ A$,B$ : PRINT "[";A$;"]";B$ : DATA x : REM y
            READ A : PRINT "past the end"
            PRINT A : RESTORE : READ B : PRINT B
            END''', ' 9 9long-word 6| 2.5E+20ABC3 a,"b&|[]x : REM y| 2.5E+20| 2.5E+20')

    def test_calls(self):
        self.program('''
            REM Only remarks may come first
            PARAM A,B,N,L$(*),E,S$
            READ D : A=A+D : B=0 : N=2.7 : L$(2)="abcdef" : E=5 : S$="longer" : PRINT S$;X
            DATA 10
            END''', "SUB1.bas")
        self.program("PARAM N,R\nIF N>1 THEN CALL FACT(N-1,R) : R=R*N\nEND", "FACT_1")
        self.check('''
            INTEGER N
            DIM L$3(2),V(2)
            DATA 1,2
            READ A : B=1 : X=4 : CALL SUB1(A,(B),N,L$(*),V(2),"xy") : READ D : PRINT A;B;N;L$(2);V(2);D
            R=1 : CALL FACT(16,R) : PRINT R
            END''', "lo 0| 11 1 2abc 5 2| 20922789888000", "--model", "9816")
        self.fails("CALL FACT(17,R)", "Error MO 00020 FACT")
        self.fails("CALL FACT(1)", "Error UM 00010 MAIN")
        self.fails('CALL FACT("1",R)', "Error TY 00010 MAIN")

    def test_clock(self):
        self.check('''
            TOD$="11/17/85" : TOD$="15:25:30" : PRINT TOD$;TIM
            TOD$="02/29/04,23:59:58" : PRINT TOD$
            start=TIM(1.0203) : PRINT start
            100 IF ADS(TIM)<ADS(start)+ADS(.0001) GOTO 100
            PRINT TIM>start : TIM=7.3 : PRINT TOD$
            END''', "11/17/85,15:25:30 15.253|02/29/04,23:59:58| 1.0203|-1|02/29/04,07:30:00")
        self.fails('TOD$="02/30/85"', "Error IL")

    def test_errors(self):
        for line, code in ERRORS:
            with self.subTest(line):
                self.assertRegex(self.fails(line, "Error ").stderr, f"^Error {code} 00010 MAIN  ")

    def test_nothing_runs_before_all_is_checked(self):
        self.program("PRINT (", "BAD")
        self.assertEqual(self.fails('PRINT "x" : CALL BAD', "Error SY 00010 BAD").stdout, "")

    def test_machine_code_is_refused(self):
        self.assertIn("machine code", self.fails('%CALL PRPT("Name",3)', "Error NF").stderr)

    def test_hint(self):
        self.assertIn("--dialect hp94", self.run_basic("GOTO [Done]\nEND", status=1).stderr)
        self.assertIn("--dialect hp94", self.run_basic("A=1 : B=2\nEND", status=1).stderr)
        self.assertNotIn("hp94", self.run_basic('PRINT "**" ! GOTO [\nFOO BAR(\nEND', status=1).stderr)

    def test_pace_of_the_timed_loop(self):
        def seconds(passes):
            done = self.run94(f"INTEGER I\nFOR I=0 TO {passes} : NEXT I : END", "--pace", "hp", "--stats")
            return float(re.search(r"emulated seconds: (.*)", done.stderr)[1])

        self.assertAlmostEqual(seconds(160) - seconds(0), 0.24, delta=0.02)

    def test_line_numbers_at_both_ends(self):
        self.check("32767 PRINT 2 : END\n0 PRINT 1", " 1| 2")


class Arithmetic(Hp94Test):
    """Against Python's decimal module. The operands and results go through data files."""

    CONTEXT = decimal.Context(prec=14, rounding=decimal.ROUND_HALF_UP)

    def operand(self, chance, exponent):
        alphabet = chance.choice(["0123456789", "0123456789", "09", "9", "05", "0459"])
        digits = chance.choice("123456789" if len(alphabet) == 10 else "159")
        digits += "".join(chance.choices(alphabet, k=chance.choice([13, 13, chance.randrange(14)])))
        return decimal.Decimal(f"{chance.choice('+-')}{digits[0]}.{digits[1:]}E{exponent}")

    def results(self, a, b, places):
        context, wide = self.CONTEXT, decimal.Context(prec=200)
        exact = [context.add(a, b), context.subtract(a, b), context.multiply(a, b), context.divide(a, b)]
        exact += [a.quantize(decimal.Decimal(1).scaleb(-places), rounding, wide)
                  for rounding in (decimal.ROUND_DOWN, decimal.ROUND_HALF_UP, decimal.ROUND_UP)]
        return [x if x.adjusted() >= -64 else 0 for x in exact] + [-(a < b)]

    def test_random_operands(self):
        for model, count in (("320", 1000), ("9816", 200)):
            chance, cases = random.Random(model), []
            while len(cases) < count:
                exponent = chance.choice([chance.randint(-64, 63), chance.randint(-15, 15)])
                other = min(63, max(-64, exponent + chance.choice([0, chance.randint(-17, 17)])))
                case = self.operand(chance, exponent), self.operand(chance, other), chance.randrange(20)
                if all(abs(x) < decimal.Decimal("1E64") for x in self.results(*case)):
                    cases.append(case)
            self.write("IN", "".join(f"{x:E}\r\n" for case in cases for x in map(decimal.Decimal, case)))
            self.run94(f'''
                %CALL SYAL("R{model[:3]}") : OPEN #6,"R{model[:3]}" : OPEN #5,"IN"
                [More] INPUT #5,A,B,N : GOTO [Work]
                END
                [Work] PRINT #6,A+B;"/";A-B;"/";A*B;"/";A/B;"/";FIX0(A,N);"/";FIX5(A,N);"/";FIX9(A,N);"/";A<B
                GOTO [More]''', "--model", model)
            lines = (self.folder / f"R{model[:3]}").read_text().splitlines()
            self.assertEqual(len(lines), count)
            for case, line in zip(cases, lines):
                self.assertEqual([decimal.Decimal(x) for x in line.split("/")], self.results(*case), case)
