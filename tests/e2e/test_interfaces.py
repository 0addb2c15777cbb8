"""Statements that need a card, or much data: GPIO, and transfers that overlap the program."""
from support import Hp9kTest

MODELS = ("320", "9816")


class InterfaceTest(Hp9kTest):
    def check(self, source, expected, *options):
        for model in MODELS:
            with self.subTest(model):
                done = self.run_basic(source, "--model", model, "--max-seconds", 120, *options)
                self.assertEqual(done.stdout, expected)

    def test_a_wait_for_a_device_that_is_not_there_ends_the_run(self):
        transfer = "ASSIGN @D TO 722\nASSIGN @B TO BUFFER [8]\nTRANSFER @D TO @B;WAIT"
        for statement in ("ENTER 722;X", 'OUTPUT 722;"x"', "X=SPOLL(722)", transfer):
            with self.subTest(statement):
                done = self.run_basic(statement + "\nEND", status=3)
                self.assertIn("select code 7, where nothing answers", done.stderr)

    def test_clr_io_and_reset_free_a_program_from_a_silent_device(self):
        source = """
            ASSIGN @D TO 722
            ASSIGN @B TO BUFFER [8]
            ENTER 722;X
            TRANSFER @D TO @B
            GOTO 50
            END
        """
        steps = ["wait 2", "press clr-i/o", "wait idle", 'enter OUTPUT 701;"paused"', "enter CONT 40",
                 "wait 1", "press reset", "wait idle", 'enter OUTPUT 701;"reset"', "wait idle"]
        self.write("script", "\n".join(steps) + "\n")
        self.check(source, "paused\nreset\n", "--script", "script")

    def test_gpio_moves_bytes_and_words_through_the_loopback_plug(self):
        source = """
            DIM A$[10],B$[600] BUFFER
            ON ERROR GOSUB Oops
            ON TIMEOUT 12,.2 GOSUB Late
            OUTPUT 12 USING "#,W";4660
            ENTER 12 USING "#,W";X
            ENTER 12 USING "#,B";Y
            PRINT X;Y
            ASSIGN @G TO 12;WORD
            OUTPUT @G;"abc";
            STATUS 12,3;X
            PRINT X
            ENTER @G USING "#,3A";A$
            PRINT NUM(A$);NUM(A$[2]);NUM(A$[3])
            ASSIGN @G;FORMAT OFF
            OUTPUT @G;-2
            INTEGER N
            ENTER @G;N
            PRINT N
            ASSIGN @B TO BUFFER B$
            TRANSFER @G TO @B;COUNT 3
            TRANSFER @G TO @B;DELIM "a"
            TRANSFER @G TO @B
            WAIT FOR EOT @G
            STATUS @B,4;L
            PRINT L;NUM(B$[599]);NUM(B$[600])
            B$[599]="AB"
            TRANSFER @B TO @G;WAIT
            STATUS 12,3;X
            PRINT X
            CONTROL 12,2;3
            STATUS 12,5;X
            PRINT X
            ON INTR 12 GOSUB Ready
            ENABLE INTR 12;2
            WAIT .1
            STOP
            Ready: PRINT "ready"
            RETURN
            STOP
            Late: PRINT "timeout"
            RETURN
            Oops: PRINT "error";ERRN;"in";ERRLN
            ERROR RETURN
            END
        """
        lines = [" 4660  52 ", " 25344 ", " 99  0  99 ", "-2 ", "error 19 in 200 ", "error 606 in 210 ",
                 " 600  255  254 ", " 16706 ", " 11 ", "ready"]
        self.check(source, "".join(line + "\n" for line in lines), "--card", "12=gpio")

    def test_a_transfer_goes_on_while_the_program_runs_and_while_it_waits(self):
        source = """
            ASSIGN @P TO 701
            ASSIGN @B TO BUFFER [4000]
            ON EOT @P GOSUB Ended
            GOSUB Start
            WHILE NOT Done
            Turns=Turns+1
            END WHILE
            GOSUB Start
            WAIT 5
            STATUS @B,4;Left
            PRINT Turns>1;Left
            STOP
            Start: OUTPUT @B;RPT$(RPT$("x",79)&CHR$(10),50);
            TRANSFER @B TO @P
            RETURN
            Ended: Done=1
            RETURN
            END
        """
        self.check(source, ("x" * 79 + "\n") * 100 + " 1  0 \n")

    def test_continuous_serial_transfers_lose_nothing_in_either_direction(self):
        source = """
            DIM Sent$[256],Got$[256]
            FOR I=1 TO 256
            Sent$[I]=CHR$(I)
            NEXT I
            CONTROL 9,3;4800,3,19
            CONTROL 9,12;176
            ASSIGN @S TO 9
            ASSIGN @In TO BUFFER [1000]
            ASSIGN @Out TO BUFFER [300]
            TRANSFER @S TO @In;CONT
            TRANSFER @Out TO @S;CONT
            OUTPUT @Out;Sent$;
            FOR Block=1 TO 20
            OUTPUT @Out;Sent$;
            ENTER @In USING "#,256A";Got$
            Good=Good+(Got$=Sent$)
            NEXT Block
            PRINT Good
            END
        """
        self.check(source, " 20 \n")
