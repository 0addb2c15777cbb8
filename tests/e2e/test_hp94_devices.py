"""The HP-94's display, keys, files, ports and interrupts, as its reference manual gives them."""
import shutil

from hp94_support import Hp94Test
from support import ROOT, SAMPLES

TRAP = "%CALL SYER(0,E)\n"


class Display(Hp94Test):
    def test_wrapping_and_scrolling(self):
        rows = self.display('PRINT "gone" : PRINT "12345678901234567890" : PRINT "abcdefghijklmnopqrstuv"\n'
                            'PRINT "last"; : END', "--model", "9826")
        self.assertEqual(rows, ["12345678901234567890", "abcdefghijklmnopqrst", "uv", "last"])

    def test_controls(self):
        rows = self.display('''
            PRINT "old";%HOME;"&08A";TAB(25);"B";%CURSOR(3,1);"C";%CURSOR(20,0);"D";%CURSOR(-1,2);"&08E";
            PRINT %CURSOR(0,2);"Up&0D&0ADownward";SPACE(-4);"&0B&06&07&01&02&80!";
            END''')
        self.assertEqual(rows, ["A    B", "   CD              E", "Up", "Down !"])
        self.assertEqual(self.display('PRINT "old&0Cnew"; : END'), ["new", "", "", ""])

    def test_modes_light_and_beeper(self):
        self.run94('''
            %CALL SYEL(2) : %CALL SYBP(30) : %CALL SYBP(5,1) : PRINT "&0F&1E"; : INPUT
            %CALL SYEL(0) : PRINT "&0E&1E"; : INPUT
            PRINT "&1F" : END''', script='''
            wait idle
            expect alpha
            expect light
            wait 2
            reject light
            enter
            wait 3
            expect numeric
            expect light
            press tab enter
            expect alpha
            reject light
            ''')


class Keys(Hp94Test):
    def test_standard_input(self):
        source = '''
            INPUT A,B$ : PRINT A;B$
            INPUT MSG("Name: ") B$ : PRINT "not after an empty reply"
            INPUT #0,MSG("") C : PRINT B$;C;INPUT$(2);INPUT$(9,0,".!")
            100 IF KEY=0 GOTO 100
            GET #0 B$ : PRINT B$ : END'''
        self.check(source, " 5abc|abc 7xyhi!|12345678", stdin="x\n5\nabc\n\n7\nxy\nhi!\n12345678\n")
        self.run94(source, status=3)

    def test_editing(self):
        rows = self.display('INPUT MSG("N: ") A : INPUT A$ : PRINT A;A$;COD(INPUT$(1)); : END', script='''
            enter x
            type 99
            press clr-ln 1 2 backspace 3 enter a enter k1
            ''')
        self.assertEqual(rows, ["N: x", "??13", "?A", " 13A 129"])

    def test_buffer_holds_eight(self):
        self.check("10 IF TIM<.0003 GOTO 10\nPRINT KEY;KEY(0);INPUT$(KEY);KEY : END", " 8 812345678 0",
                   script="type 1234567890\nwait idle")


class Files(Hp94Test):
    RECORDS = '''
        INTEGER I,V
        DIM S$4,V(300)
        %CALL SYAL("PDAT") : OPEN #5,"PDAT"
        R=-1.5 : I=258 : S$="ab" : PUT #5 R,I,S$ : I=3 : PUT #5,3 R,I,S$
        GET #5,2 R,I,S$ : PRINT R;I;S$;EOF(5) : GET #5,1 R,I,S$ : PRINT R;I;S$
        V(300)=7 : %CALL SYPT(5) : PUT #5 V(*) : V(300)=0 : CLOSE #5
        OPEN #15,"0:PDAT" : %CALL SYPT(15,42) : GET #15 V(*) : PRINT V(300);EOF(15)
        %CALL SYPT(15,641) : GET #15 S$,R : PRINT R;EOF(15)
        END'''

    def test_records(self):
        self.check(self.RECORDS, " 0 0 0|-1.5 258ab| 7 0| 0-1")
        self.assertEqual((self.folder / "PDAT").read_bytes()[:14],
                         bytes.fromhex("8015000000000000 0201") + b"ab\0\0")

    def test_records_grow_on_a_disc(self):
        self.check(self.RECORDS, " 0 0 0|-1.5 258ab| 7 0| 0-1",
                   "--model", "9816", "--disc", f"700={self.disc()}")

    def test_text(self):
        self.check('''
            %CALL SYAL("1:TEXT",1,1) : OPEN #6,"TEXT"
            PRINT #6,12 : PRINT #6,"a,b";SPACE(1), : PRINT #6,USING 30 7 : PRINT #6 : PRINT #6,"skip"
            FORMAT 000
            PRINT #6,"one.two!end"; : %CALL SYPT(6,0) : INPUT #6,A,A$ : PRINT A;A$
            INPUT #6,A$ : PRINT "not after an empty line"
            INPUT #6 : PRINT A$;INPUT$(9,6,".!");INPUT$(4,6);EOF(6) : INPUT #6,A$ : PRINT A$;EOF(6)
            INPUT #6,A$ : PRINT "not at the end"
            PRINT LEN(INPUT$(5,6)) : CLOSE #6,%DEL : CLOSE #0 : END''',
            " 12a,b 007|a,b 007one.two! 0|end-1| 0")
        self.assertFalse((self.folder / "TEXT_1").exists())

    def test_numbered_errors(self):
        self.write("ROM_2", "x")
        steps = [('%CALL SYAL("TOOLONG")', 101), ('OPEN #5,"7:A"', 102), ('OPEN #5,"A"', 103),
                 ('OPEN #2,""', 103), ("PRINT #5,1", 105), ('%CALL SYAL("A",1,0) : OPEN #5,"A"', 0),
                 ('OPEN #5,"A"', 106), ('OPEN #6,"A"', 107), ('%CALL SYAL("A")', 108),
                 ('OPEN #7,"ROM" : PRINT #7,1', 109), ('OPEN #2,"HNBC" : PRINT #2,1', 109),
                 ("PUT #5,2 R", 0), ("PUT #5 R", 112), ("%CALL SYPT(5,17)", 101),
                 ("%CALL SYTO(1801)", 101), ("%CALL SYBP(256)", 0), ("%CALL SYBP(1,2)", 101),
                 ("CLOSE #2,%DEL", 101), ('OPEN #1,"" : PRINT #1,1', 218)]
        self.check(TRAP + "".join(f"E=0 : {step}\nPRINT E\n" for step, _ in steps) + "END",
                   "|".join(f" {error}" for _, error in steps))
        self.fails(TRAP + "%CALL SYER(1) : PRINT #9", "Error 105 00020 MAIN")
        self.fails(TRAP + "A=1/0", "Error DO 00020 MAIN")
        self.program("PRINT #9", "SUB")
        self.fails(TRAP + "CALL SUB", "Error 105 00010 SUB")

    def test_sample_of_version_1(self):
        shutil.copy(SAMPLES / "hp94-data-1", self.folder / "OLD")
        self.check(TRAP + 'INTEGER I\nOPEN #5,"OLD" : GET #5 R,I : PRINT R;I : PUT #5 R : PRINT E : END',
                   "-0.0125 258| 112")


class Wand(Hp94Test):
    def test_endings(self):
        self.check('''
            DIM A$20,B$3
            OPEN #2,"HNBC" : GET #2 A$ : PRINT LEN(A$) : GET #2 B$ : GET #2 A$ : PRINT B$;"/";A$;
            INPUT #2,A$ : PRINT A$;INPUT$(20,2,"&0A");
            GET #2 A$ : PRINT "not after a key"
            PRINT LEN(A$);INPUT$(KEY) : CLOSE #2
            %CALL SYBC(7,2,0,0,"-") : OPEN #2,"HNWN;HNBC" : PRINT #2 ASC$(27);"-y62P"
            GET #2 A$ : PRINT A$;KEY : CLOSE #2 : A$=INPUT$(KEY)
            %CALL SYWN(1,1) : %CALL SYSP(1,0,1,1) : OPEN #1,"HNWN; HNSP" : GET #1 A$ : PRINT COD(A$)
            END''', " 7|abc/de|onetwo| 0k|left 1| 27", script=r'''
            wait idle
            scan 12345
            scan abcde
            scan one
            scan two
            type k
            type q
            scan "\x1B\\*"
            scan left-right
            scan "\x1B\\*"
            wait idle
            ''')

    def test_scans_from_standard_input(self):
        self.check('OPEN #2,"HNBC" : INPUT #2,A$,B : PRINT A$;B : END', "abc 12", stdin="abc\n12\n")


class Power(Hp94Test):
    ROUTINES = '''
        900 %CALL SYIN(P$,L,C,N) : READ D : PRINT "switch";E;P$;L;C;N;D : E=0 : %CALL SYRT
        950 PRINT "battery";E : E=0 : %CALL SYRT
        DATA 1,2'''

    def test_routines(self):
        self.program("PARAM E\n%CALL SYER(0,E)\nINPUT A\nEND", "SUB")
        self.check('''
        %CALL SYER(0,E) : %CALL SYSW(0,900) : %CALL SYLB(0,950) : READ A
        GET #0 A$ : PRINT "no"
        PRINT A$ : CALL SUB(E) : D=0
        40 IF D=0 GOTO 40
        INPUT A
        %CALL SYSW(2) : %CALL SYTO(1) : INPUT A
        %CALL SYSW(3) : READ A : PRINT A : END''' + self.ROUTINES,
            "switch 119MAIN 20 0 2 1|ab|switch 119SUB 30 0 0 1|switch 0SUB 30 0 0 1|battery 200|"
            "switch 118MAIN 60 0 0 1| 2",
            script="wait idle\ntype ab\npower\npower\npower\nbattery\npower\nwait 2")

    def test_without_trapping(self):
        self.fails("%CALL SYSW(0,10) : INPUT A", "Error 119", script="wait idle\npower")
        self.fails("%CALL SYSW(0,10) : %CALL SYTO(1) : INPUT A", "Error 118")
        self.fails("%CALL SYLB(0,10) : INPUT A", "Error 200", script="wait idle\nbattery")
        self.fails(TRAP + "%CALL SYLB(0,10) : %CALL SYLB(1)\n30 GOTO 30", "Error 200", script="wait 1\nbattery")

    def test_inside_a_routine(self):
        start = TRAP + "%CALL SYSW(0,100) : %CALL SYTO(1) : INPUT A\n100 "
        self.fails(start + "CALL MAIN", "Error IS 00100")
        self.fails(start + "RETURN", "Error RT 00100")
        self.fails(start + "INPUT A", "Error 118 00100")
        self.check(start + "%CALL SYER(0,F) : INPUT A\nPRINT E;F : END", " 118 118")

    def test_warm_and_cold_starts(self):
        self.check('''
            A=A+1 : PRINT "start";A : %CALL SYTO(5) : INPUT
            %CALL SYPO(1) : PRINT "warm";A : %CALL SYPO(0)''', "start 1|start 1|start 1|warm 1|start 1",
            script="wait idle\npower\nexpect Switched off\npower\nwait 6\nreject start\npower\n"
                   "enter\npower\npower")

    def test_main_starts_by_itself(self):
        self.program('PRINT "up" : END', "MAIN")
        self.hp9k("disc", "put", self.disc(), "MAIN")
        self.assertEqual(self.hp9k("run", "--dialect", "hp94", "--disc", "700=disc.lif").stdout, "up\n")


class Serial(Hp94Test):
    def talk(self, source, expected, received, *options):
        """Returns what the program sent. A file is read as input, and output is added to it."""
        line = self.write("line", received)
        self.check(source, expected, "--serial", "9=line", *options)
        return line.read_bytes()[len(received):]

    def test_defaults_and_flow_control(self):
        sent = self.talk('''
            DIM A$80
            OPEN #1,""
            30 IF KEY(1)<64 GOTO 30
            INPUT #1,A$,N : PRINT LEN(A$);N;KEY(1) : PRINT #1,"£";N : CLOSE #1 : END''',
            " 70 5 0", b"x" * 70 + b"\r\n5\r\n", "--model", "9816")
        self.assertRegex(sent, b"\\A\x11\x13{17,}\x11+; 5\r\n\\Z")

    def test_terminator_and_nulls(self):
        sent = self.talk('''
            INTEGER I
            %CALL SYRS(4,0,11,1,"/") : OPEN #1,"NONE" : GET #1 A$,B$ : PRINT A$;"+";B$
            PRINT INPUT$(4,1) : INPUT #1,A$ : PRINT A$
            I=200 : PRINT #1,"a";1 : PUT #1 I : END''', "ab+c|de|fg", b"a\0b/c/de/xf/g\r\n")
        self.assertEqual(sent, b"a/ 1/\r\n/\xc8\0")

    def test_xoff_holds_output_until_the_timeout(self):
        self.talk(TRAP + '%CALL SYSW(0,100) : %CALL SYTO(1) : OPEN #1,"" : GET #1 A$ : PRINT #1,A$\n'
                  "100 %CALL SYIN(P$,L,C,N) : PRINT E;C;N : END", " 118 1 0", b"\x1312345678")

    def test_a_pause_ends_a_scan(self):
        sent = self.talk('DIM A$20\nOPEN #1,"HNWN;HNSP" : GET #1 A$ : PRINT A$ : PRINT #1,"&1B-y62P"; : END',
                         "12345", b"12345")
        self.assertEqual(sent, b"\x1b-y62P")

    def test_silence_ends_an_unattended_run(self):
        self.assertIn("timed out", self.run94('OPEN #1,"" : GET #1 A$', status=3).stderr)


class Demonstration(Hp94Test):
    def test_stock_taking(self):
        demo = ROOT / "disks" / "demo" / "hp94"
        for model in ("320", "9816"):
            with self.subTest(model):
                shutil.copy(demo / "stock.bas", self.folder)
                upload = self.write("upload.txt", "")
                self.hp9k("run", "stock.bas", "--script", demo / "stock.script", "--model", model,
                          "--serial", "9=upload.txt")
                self.assertEqual(upload.read_bytes(), b"4006381333931     42\r\n0012345678905      7\r\n")
                self.assertEqual((self.folder / "STOK").read_bytes(), b"4006381333931*\x000012345678905\7\0")
                (self.folder / "STOK").unlink()
